import { PAPER_AUCTION } from '@powergavel/contracts';
import type { Client, Platform } from '@powergavel/testing';
import { startTable } from '../markdown';
import { applyLoad, httpRequest, type LoadResult, percentile, type Requests } from '../platform/load';
import { pgbenchRate } from '../platform/pgbench';
import { type Backend, isInstalled, withPlatform } from '../platform/setting';
import { readCase } from '../read-case';

const CONNECTIONS = 32;
const WARM_UP_SECONDS = 4;
const TURN_SECONDS = 3;
const TURNS = 3;
const FLEET = 'ferc-978';

/** A connection for each bidder, all in one new round, each request a new revision. */
async function rushOf(platform: Platform, bidders: Client[]): Promise<Requests[]> {
  const { path } = await platform.openRound({ ...PAPER_AUCTION, bids: [] });
  return bidders.map(({ key }) => {
    let sent = 0;
    return () => {
      const values = JSON.stringify({ c: 3.25, D: 600 + ++sent, pMin: 2, pMax: 10 });
      return httpRequest('PUT', `${path}/bids/unit-${sent % 10}`, key as string, values);
    };
  });
}

const latencyCells = ({ latencies }: LoadResult): string[] =>
  [0.5, 0.99].map((share) => percentile(latencies, share).toFixed(1));

/** The two take turns, so that a change in the machine's mood falls on both. */
async function againstPgbench(platform: Platform, rush: Requests[]): Promise<string[]> {
  const all = { perSecond: 0, latencies: [] as number[] };
  let peer = 0;
  for (let turn = 0; turn < TURNS; turn++) {
    peer += (await pgbenchRate(platform, CONNECTIONS, TURN_SECONDS)) / TURNS;
    const { perSecond, latencies } = await applyLoad(platform.url, rush, TURN_SECONDS);
    all.perSecond += perSecond / TURNS;
    all.latencies = all.latencies.concat(latencies).sort((a, b) => a - b);
  }
  return [all.perSecond.toFixed(0), ...latencyCells(all), peer.toFixed(0), (all.perSecond / peer).toFixed(2)];
}

async function whileFleetClears(platform: Platform, rush: Requests[]): Promise<string[][]> {
  const { operator, url } = platform;
  const { id, path } = await platform.openRound({
    ...readCase(FLEET),
    maxUnitsPerBidder: 5000,
  });
  await operator.post(`${path}/close`);
  const reading = await applyLoad(
    url,
    [() => httpRequest('GET', path, operator.key as string)],
    TURN_SECONDS,
  );
  const bidding = await applyLoad(url, rush, TURN_SECONDS);
  await operator.roundIs(id, 'clearing');
  return Object.entries({ 'one reader of the round': reading, 'the rush': bidding }).map(([what, result]) => [
    `${what}, while ${FLEET} clears`,
    result.perSecond.toFixed(0),
    ...latencyCells(result),
    '',
    '',
  ]);
}

async function measure(platform: Platform): Promise<string[][]> {
  const bidders = [];
  while (bidders.length < CONNECTIONS) bidders.push(await platform.bidder(`rusher-${bidders.length}`));
  const rush = await rushOf(platform, bidders);
  await applyLoad(platform.url, rush, WARM_UP_SECONDS);
  return [
    ['the rush', ...(await againstPgbench(platform, rush))],
    ...(await whileFleetClears(platform, rush)),
  ];
}

export async function run(): Promise<void> {
  if (!isInstalled('pgbench')) throw new Error('The rush is measured against pgbench, which is not on PATH.');
  const backends: Backend[] = isInstalled('redis-server') ? ['PostgreSQL', 'Redis'] : ['PostgreSQL'];
  const printRow = startTable([
    'Queue',
    'Load',
    'Requests/s',
    'p50 (ms)',
    'p99 (ms)',
    'pgbench (tx/s)',
    'Ratio',
  ]);
  for (const backend of backends)
    for (const row of await withPlatform(backend, {}, measure)) printRow([backend, ...row]);
}
