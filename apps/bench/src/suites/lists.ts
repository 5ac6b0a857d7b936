import type { Client, Platform } from '@powergavel/testing';
import { startTable } from '../markdown';
import { seedHistory } from '../platform/history';
import { percentile } from '../platform/load';
import { withPlatform } from '../platform/setting';

const REPEATS = 7;
const DEEPEST = 20_000;

function listsOf(round: string): string[] {
  const early = 'from=2015-03-01&to=2015-06-30';
  const filters = ['', 'name=period 12', 'name=no such', 'bidder=company-7', 'bidder=retired', early];
  const lists = {
    '/v1/rounds': [
      ...filters,
      'status=cleared',
      'status=cancelled',
      `status=cleared&bidder=company-7&${early}`,
    ],
    '/v1/outcomes': filters,
    '/v1/events': [
      '',
      'type=round.closed',
      'actor=operator',
      'actor=founder',
      `roundId=${round.split('/').pop()}`,
      early,
      'to=2018-01-01',
      'type=round.closed&actor=founder',
    ],
    '/v1/accounts': ['', 'role=bidder', 'name=company-1'],
    [`${round}/bids`]: ['', 'bidder=bidder-7', 'unit=unit-7'],
    [`${round}/revisions`]: ['', 'bidder=bidder-7', 'unit=unit-7', 'bidder=bidder-7&unit=unit-7'],
  };
  return Object.entries(lists).flatMap(([path, queries]) => queries.map((query) => `${path}?${query}`));
}

async function medianMs(auditor: Client, path: string): Promise<string> {
  const times = [];
  while (times.length < REPEATS) {
    const start = performance.now();
    await auditor.get(path);
    times.push(performance.now() - start);
  }
  return percentile(
    times.sort((a, b) => a - b),
    0.5,
  ).toFixed(1);
}

interface Position {
  skipped: number;
  /** What to add to the list's query to start there. */
  query: string;
}

/** Pages as a user would, until the last page or far enough. */
async function walk(auditor: Client, list: string, limit: number): Promise<Position> {
  let position: Position = { skipped: 0, query: '' };
  while (position.skipped < DEEPEST) {
    const { nextCursor } = await auditor.get(`${list}&limit=${limit}${position.query}`);
    if (nextCursor === null) break;
    position = { skipped: position.skipped + limit, query: `&cursor=${nextCursor}` };
  }
  return position;
}

async function measure(platform: Platform): Promise<string[][]> {
  const round = await seedHistory(platform);
  const auditor = await platform.operator.enrol('auditor', 'auditor');
  const rows = [];
  for (const list of listsOf(round)) {
    const far = await walk(auditor, list, 1000);
    const { skipped, query } = far.skipped > 0 ? far : await walk(auditor, list, 100);
    rows.push([
      `\`${list.replace(/[0-9a-f-]{36}/, 'ID').replace(/\?$/, '')}\``,
      await medianMs(auditor, list),
      ...(skipped > 0 ? [String(skipped), await medianMs(auditor, list + query)] : ['', '']),
    ]);
  }
  return rows;
}

export async function run(): Promise<void> {
  const printRow = startTable(['List', 'First page (ms)', 'Rows skipped', 'Deep page (ms)']);
  for (const row of await withPlatform('PostgreSQL', {}, measure)) printRow(row);
}
