// Every kind of heavy request that one account can send, all within the limits.
import { LIMITS, PAPER_AUCTION } from '@powergavel/contracts';
import type { Client, Platform } from '@powergavel/testing';
import { isoLoadFile, workbookOf } from '../sample-files';

export interface Load {
  title: string;
  client: Client;
  /** How many requests are in flight at all times. */
  atOnce: number;
  method: string;
  path: string;
  /** Sent in turn, so that a bid is never a mere repeat. */
  bodies?: (string | Uint8Array)[];
  contentType?: string;
  /** The status that shows the server did the work. */
  status: number;
  /** The round that the small bids go to, where the load has an open round of its own. */
  round?: string;
}

const TERMS = { ...PAPER_AUCTION, bids: undefined, maxUnitsPerBidder: LIMITS.unitsPerRound };
const DAY_AHEAD_PERIODS = 672;
const ROUNDS_LISTED = 1000;

const seriesOf = (length: number, base: number): number[] =>
  Array.from({ length }, (_, period) => base + ((period * 7919) % 10_007) / 1_003);

function bulkBids(units: number, extra: object = {}): string[] {
  const bidsAt = (c: number): object[] =>
    Array.from({ length: units }, (_, unit) => ({ unit: `u${unit}`, c, D: 6, pMin: 0, pMax: 50, ...extra }));
  return [3, 4, 5].map((c) => JSON.stringify({ bids: bidsAt(c) }));
}

async function bidLoads(platform: Platform, client: Client): Promise<Load[]> {
  const bidding = async (title: string, terms: object, load: Partial<Load>): Promise<Load> => {
    const { path: round } = await platform.openRound(terms);
    const path = `${round}/bids${load.path ?? ''}`;
    return { title, client, atOnce: 6, method: 'POST', status: 201, ...load, path, round };
  };
  const demand = { kind: 'profile', series: seriesOf(DAY_AHEAD_PERIODS, 100) };
  const dayAhead = { ...TERMS, model: 'day-ahead', periods: DAY_AHEAD_PERIODS, demand };
  const series = { available: seriesOf(DAY_AHEAD_PERIODS, 30), mustProduce: seriesOf(DAY_AHEAD_PERIODS, 1) };
  const single = (extra: object): Partial<Load> => ({
    atOnce: 500,
    method: 'PUT',
    path: '/u',
    status: 200,
    bodies: [3, 4, 5].map((c) => JSON.stringify({ c, D: 6, pMin: 0, pMax: 50, ...extra })),
  });
  const rows = Array.from({ length: 2000 }, (_, unit) => `u${unit},3,6,0,5\n`).join('');
  const part = '--b\r\nContent-Disposition: form-data; name="file"\r\n\r\nx\r\n';
  return [
    await bidding('bids: a form of 450,000 parts', TERMS, {
      bodies: [`${part.repeat(450_000)}--b--`],
      contentType: 'multipart/form-data; boundary=b',
      status: 400,
    }),
    await bidding('bids: 4,990 units', TERMS, { bodies: bulkBids(4_990) }),
    await bidding('bids: 370 day-ahead units with two series each', dayAhead, {
      bodies: bulkBids(370, series),
    }),
    await bidding('bids: 30 MB of JSON', TERMS, {
      bodies: bulkBids(5_000, { x: seriesOf(300, 1) }),
      status: 400,
    }),
    await bidding('bids: a small xlsx that unpacks to 20 MB', TERMS, {
      bodies: [workbookOf('<row/>'.repeat(3_400_000))],
      status: 400,
    }),
    await bidding('bids: small files of 2,000 units', TERMS, {
      atOnce: 50,
      bodies: [`unit,c,D,pMin,pMax\n${rows}`, `unit,c,D,pMin,pMax\n${rows.replaceAll(',3,', ',4,')}`],
    }),
    await bidding('bids: single ones', TERMS, single({})),
    await bidding('bids: single ones with two series', dayAhead, single(series)),
  ];
}

/** A cleared round of a million periods, 2,000 units and 20,000 revisions. */
async function largeRound(platform: Platform, bidder: Client, terms: object): Promise<string> {
  const { id, path } = await platform.openRound(terms);
  const bodies = bulkBids(2_000);
  for (let turn = 0; turn < 10; turn++) await bidder.post(`${path}/bids`, bodies[turn % bodies.length]);
  await platform.clear(id, 600_000);
  await platform.operator.settlementsOf(id, 600_000);
  return path;
}

export async function heavyLoads(platform: Platform): Promise<Load[]> {
  const { operator, anonymous } = platform;
  const bidder = await platform.bidder('heavy');
  const series = seriesOf(LIMITS.periods, 100);
  const long = { ...TERMS, periods: LIMITS.periods, demand: { kind: 'history', series, levelCount: 5 } };
  const round = await largeRound(platform, bidder, long);
  const [{ id: settlementId }] = await operator.all(`${round}/settlements`);
  const settlement = `${round}/settlements/${settlementId}`;
  const small = await platform.openRound(PAPER_AUCTION);
  await platform.clear(small.id);
  for (let count = 0; count < ROUNDS_LISTED; count += 10)
    await Promise.all(Array.from({ length: 10 }, () => platform.openRound(TERMS)));

  const post = (title: string, client: Client, path: string, body: string, status: number): Load => {
    return { title, client, atOnce: 6, method: 'POST', path, bodies: [body], status };
  };
  const get = (title: string, client: Client, path: string, atOnce = 20): Load => {
    return { title, client, atOnce, method: 'GET', path, status: 200 };
  };
  const loadFile = isoLoadFile();
  return [
    ...(await bidLoads(platform, bidder)),
    post('previews: a load file of a million rows', bidder, '/v1/imports/demand', loadFile, 200),
    post('previews: the same file as bids', bidder, '/v1/imports/bids', loadFile, 400),
    post(
      'opening rounds of a million periods',
      operator,
      '/v1/rounds',
      JSON.stringify({ name: 'Long', ...long }),
      201,
    ),
    get('large round: terms', bidder, `${round}/terms`),
    get('large round: 1,000 revisions', bidder, `${round}/revisions?limit=1000`),
    get('large round: proofs', bidder, `${round}/bids/u1/proof`),
    get('large round: outcome', bidder, `${round}/outcome`),
    get('large round: the last page of a path', bidder, `${settlement}/path?limit=1000&cursor=999000`),
    get('large round: path.csv', bidder, `${settlement}/path.csv`),
    get('large round: bundle', operator, `${round}/audit`),
    get('small round: bundle', operator, `${small.path}/audit`, 500),
    get('a list of 1,000 rounds', bidder, '/v1/rounds?limit=1000', 500),
    get('a list of 1,000 events', operator, '/v1/events?limit=1000', 500),
    { ...get('no key: public keys', anonymous, '/v1/public-keys'), atOnce: 500 },
    post(
      'large round: previews of a stretch',
      operator,
      `${round}/settlements/preview`,
      JSON.stringify({ kind: 'metered', from: 0, series }),
      200,
    ),
    // Last, since the worker stays busy with these.
    post(
      'settlements of a million periods',
      operator,
      `${round}/settlements`,
      JSON.stringify({ kind: 'metered', series }),
      201,
    ),
  ];
}
