import http from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { PAPER_AUCTION } from '@powergavel/contracts';
import type { Client, Platform } from '@powergavel/testing';
import { startTable } from '../markdown';
import { heavyLoads, type Load } from '../platform/heavy-loads';
import { percentile } from '../platform/load';
import { withPlatform } from '../platform/setting';

const LEAST_SECONDS = 4;
/** For the server to finish what it has begun of one load before the next. */
const COOLING_MS = 1_500;
const PAUSE_MS = 20;
const SLOWEST_ALLOWED_MS = 500;

/** Keeps the load up until the signal. Answers are read and dropped, so that the client costs little. */
function press(load: Load, signal: AbortSignal): { answered: number; fault?: string } {
  const { client, method, path, contentType = 'text/plain', status } = load;
  const headers = {
    'Content-Type': contentType,
    ...(client.key && { Authorization: `Bearer ${client.key}` }),
  };
  const bodies = (load.bodies ?? ['']).map((body) => Buffer.from(body));
  const agent = new http.Agent({ keepAlive: true });
  const tally: { answered: number; fault?: string } = { answered: 0 };
  let sent = 0;
  const send = (): void => {
    if (signal.aborted) return;
    const request = http.request(client.url + path, { method, headers, agent }, (answer) => {
      if (answer.statusCode === status) tally.answered++;
      else tally.fault = `status ${answer.statusCode}`;
      answer.on('end', send).resume();
    });
    request.on('error', ({ message }) => (tally.fault = message)).end(bodies[sent++ % bodies.length]);
  };
  signal.addEventListener('abort', () => agent.destroy());
  for (let count = 0; count < load.atOnce; count++) send();
  return tally;
}

async function timed(work: Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work;
  return performance.now() - start;
}

/** The milliseconds of a rival's PUTs and one-row files, each in ascending order, for as long as `goOn` says. */
async function bidBeside(rival: Client, round: string, goOn: () => boolean): Promise<number[][]> {
  const [puts, files]: number[][] = [[], []];
  for (let D = 1; goOn(); D++) {
    puts.push(await timed(rival.put(`${round}/bids/put`, { c: 3, D, pMin: 2, pMax: 10 })));
    files.push(await timed(rival.post(`${round}/bids`, `unit,c,D,pMin,pMax\nfile,3,${D},2,10\n`)));
    await sleep(PAUSE_MS);
  }
  return [puts, files].map((times) => times.sort((a, b) => a - b));
}

async function measure(platform: Platform): Promise<void> {
  const loads = await heavyLoads(platform);
  const rival = await platform.bidder('rival');
  const { path: ownRound } = await platform.openRound({ ...PAPER_AUCTION, bids: [] });
  const printRow = startTable([
    'Load',
    'At once',
    'Answered',
    'PUT p50 (ms)',
    'PUT slowest (ms)',
    'CSV p50 (ms)',
    'CSV slowest (ms)',
  ]);
  let slowest = 0;
  for (const load of loads) {
    const stop = new AbortController();
    const tally = press(load, stop.signal);
    const until = performance.now() + LEAST_SECONDS * 1000;
    const goOn = (): boolean => !tally.fault && (tally.answered === 0 || performance.now() < until);
    const times = await bidBeside(rival, load.round ?? ownRound, goOn);
    const { answered, fault } = tally;
    stop.abort();
    if (fault) throw new Error(`${load.title}: ${fault}`);
    const figures = times.flatMap((ascending) => [0.5, 1].map((share) => percentile(ascending, share)));
    slowest = Math.max(slowest, ...figures);
    printRow([load.title, load.atOnce, answered, ...figures.map((ms) => ms.toFixed(0))]);
    await sleep(COOLING_MS);
  }
  const verdict = slowest < SLOWEST_ALLOWED_MS ? 'within' : 'PAST';
  console.log(
    `\nThe slowest small bid took ${slowest.toFixed(0)} ms, ${verdict} the limit of ${SLOWEST_ALLOWED_MS} ms.`,
  );
}

export function run(): Promise<void> {
  return withPlatform('PostgreSQL', { POWERGAVEL_RATE_LIMIT: '1000000000' }, measure);
}
