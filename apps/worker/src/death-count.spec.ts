import { randomUUID } from 'node:crypto';
import { Database, EmbeddedCluster, migrate } from '@powergavel/database';
import { usePostgres } from '@powergavel/testing';
import { DeathCount, forgetOldDeaths, type Step } from './death-count';
import { Presence } from './presence';

let database: Database;
afterAll(() => database.$disconnect());
const postgres = usePostgres(EmbeddedCluster);
beforeAll(async () => {
  await migrate(postgres.url);
  database = new Database(postgres.url);
});

const newStep = (): Step => ({ subjectId: randomUUID(), attempt: 1, step: 'piece exact' });
const works = async () => 'done';

async function newWorker() {
  const presence = new Presence(database);
  await presence.beat();
  return { deaths: new DeathCount(database, presence.workerId), die: () => presence.leave() };
}

/** Resolves once the step has begun. It never ends. */
const begin = (deaths: DeathCount, step: Step) =>
  new Promise(
    (begun, refused) => void deaths.run(step, () => new Promise(() => begun(undefined))).catch(refused),
  );

async function dieOn(...steps: Step[]) {
  const { deaths, die } = await newWorker();
  for (const step of steps) await begin(deaths, step);
  await die();
}

test('a step that has killed three workers is refused with the cause, until the round is retried', async () => {
  const step = newStep();
  for (let death = 0; death < 3; death++) await dieOn(step);
  const { deaths } = await newWorker();
  await expect(deaths.run(step, works)).rejects.toThrow('died or hung 3 times on the same piece');
  expect(await deaths.run({ ...step, attempt: 2 }, works)).toBe('done');
});

test('a step that only shared its workers with a killer gets its last try alone, and is not blamed', async () => {
  const [killer, innocent] = [newStep(), newStep()];
  for (let death = 0; death < 2; death++) await dieOn(killer, innocent);
  const third = await newWorker();
  await begin(third.deaths, killer);
  const beside = jest.fn(works);
  void third.deaths.run(innocent, beside);
  void third.deaths.run(newStep(), beside);
  await third.die();

  const { deaths } = await newWorker();
  await expect(deaths.run(killer, works)).rejects.toThrow('3 times');
  expect(await deaths.run(innocent, works)).toBe('done');
  expect(beside).not.toHaveBeenCalled();
});

test('a last try waits for the work in hand', async () => {
  const suspect = newStep();
  for (let death = 0; death < 2; death++) await dieOn(suspect);
  const { deaths } = await newWorker();
  const order: string[] = [];
  let last: Promise<unknown> | undefined;
  await deaths.run(newStep(), async () => {
    last = deaths.run(suspect, async () => order.push('suspect'));
    await postgres.sql('SELECT pg_sleep(0.2)');
    order.push('other');
  });
  await last;
  expect(order).toEqual(['other', 'suspect']);
});

test('workers that live, errors, and deaths before a success are not counted', async () => {
  const [shared, failing, recovering] = [newStep(), newStep(), newStep()];
  const { deaths, die } = await newWorker();
  for (let time = 0; time < 3; time++) {
    await begin((await newWorker()).deaths, shared);
    await expect(deaths.run(failing, () => Promise.reject(new Error('outage')))).rejects.toThrow('outage');
    await dieOn(recovering);
    await deaths.run(recovering, works);
  }
  await die();
  const next = await newWorker();
  for (const step of [shared, failing, recovering]) expect(await next.deaths.run(step, works)).toBe('done');
});

test('the rows of work that is not owed are forgotten', async () => {
  await dieOn(newStep());
  await forgetOldDeaths(database);
  expect(await database.workStart.count()).toBe(0);
});
