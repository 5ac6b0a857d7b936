import { isDeepStrictEqual } from 'node:util';
import { type Platform, Running } from '@powergavel/testing';
import { startTable } from '../markdown';
import { withPlatform } from '../platform/setting';
import { readCase } from '../read-case';

const FLEET = 'ca-610';
const PATIENCE_MS = 900_000;
const ONE_THREAD = { POWERGAVEL_THREADS: '1' };

/** From the close to the outcome, by the server's own clock. */
async function clearFleet(platform: Platform): Promise<{ seconds: number; outcome: unknown }> {
  const auction = { ...readCase(FLEET), seed: 1, maxUnitsPerBidder: 5000 };
  const { id, path } = await platform.openRound(auction);
  await platform.operator.post(`${path}/close`);
  await platform.operator.roundIs(id, 'cleared', PATIENCE_MS);
  await platform.operator.settlementsOf(id, PATIENCE_MS);
  const { closedAt, clearedAt } = await platform.operator.get(path);
  return {
    seconds: (Date.parse(clearedAt) - Date.parse(closedAt)) / 1000,
    outcome: await platform.operator.get(`${path}/outcome`),
  };
}

async function measure(platform: Platform): Promise<string[]> {
  const one = await clearFleet(platform);
  const second = Running.cli(['worker', '--data', platform.data], ONE_THREAD);
  try {
    await second.prints(/worker ready/);
    const two = await clearFleet(platform);
    const same = isDeepStrictEqual(one.outcome, two.outcome) ? 'yes' : 'NO';
    return [
      FLEET,
      one.seconds.toFixed(1),
      two.seconds.toFixed(1),
      (one.seconds / two.seconds).toFixed(2),
      same,
    ];
  } finally {
    await second.stop();
  }
}

export async function run(): Promise<void> {
  const printRow = startTable(['Fleet', 'One worker (s)', 'Two workers (s)', 'Speed-up', 'Same outcome']);
  printRow(await withPlatform('PostgreSQL', ONE_THREAD, measure));
}
