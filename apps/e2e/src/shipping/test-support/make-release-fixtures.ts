// Run by `npm run fixtures`. It puts a real server through one of everything, and keeps what a later release must read.
import fs from 'node:fs';
import path from 'node:path';
import { DAY_AHEAD_EXAMPLE, PAPER_AUCTION } from '@powergavel/contracts';
import { Client, Platform, runCli } from '@powergavel/testing';

const [folder] = process.argv.slice(2);
const platform = new Platform();
const { operator } = platform;

const fileOf = (name: string) => path.join(folder, name);
const save = (name: string, value: unknown) => fs.writeFileSync(fileOf(name), `${JSON.stringify(value)}\n`);

async function cli(...args: string[]) {
  const { code, stdout, stderr } = await runCli(args, { POWERGAVEL_DATA: platform.data });
  if (code !== 0) throw new Error(stderr);
  return stdout;
}

const SHORT = { ...PAPER_AUCTION, periods: 24, seed: 'release' };

/** With a replaced bid, a withdrawn one, and both kinds of settlement. */
async function clearColdStartRound() {
  const round = await platform.openRound({ ...SHORT, name: 'Cold start' });
  const bidder = await platform.bidder('bidder-1');
  const receipt = await bidder.put(`${round.path}/bids/unit-1`, { c: 2.5, D: 600, pMin: 2, pMax: 10, b: 1 });
  await bidder.put(`${round.path}/bids/spare`, { c: 1, D: 0, pMin: 0, pMax: 5 });
  await bidder.delete(`${round.path}/bids/spare`);
  await platform.clear(round.id);
  await operator.post(`${round.path}/settlements`, {
    kind: 'metered',
    basis: 'realised',
    series: [5, 18, 31.5, 44, 12],
  });
  await operator.settlementsOf(round.id);
  save('receipt.json', receipt);
  save('proof.json', await bidder.get(`${round.path}/bids/unit-1/proof`));
  save('bundle.json', await operator.get(`${round.path}/audit`));
  return round.path;
}

async function clearHotStartRound() {
  const round = await platform.openRound({
    ...SHORT,
    name: 'Hot start',
    model: 'hot-start',
    currency: 'EUR',
  });
  await platform.clear(round.id);
  await operator.settlementsOf(round.id);
  return round.path;
}

async function clearDayAheadRound() {
  const round = await platform.openRound({ ...DAY_AHEAD_EXAMPLE, name: 'Day ahead', seed: 'release' });
  await platform.clear(round.id);
  await operator.post(`${round.path}/settlements`, {
    kind: 'metered',
    binding: true,
    from: 0,
    series: Array(24).fill(400),
  });
  await operator.settlementsOf(round.id);
  save('bundle-day-ahead.json', await operator.get(`${round.path}/audit`));
  return round.path;
}

/** With every term of a procurement, real limits, energy not delivered and a correction. Its last stretch is not booked. */
async function bookProcurement() {
  const limits = { steps: [{ above: 8, c: 7 }], stopCost: 20, minUpHours: 2, minDownHours: 2 };
  const round = await platform.openRound({
    ...SHORT,
    name: 'Procurement',
    description: 'Firm supply for the night on which the clocks go back.',
    periods: 9,
    demand: { kind: 'history', series: [8, 9, 17, 24, 33, 35, 26, 15, 9], levelCount: 5, rounding: 'mean' },
    startsAt: '2030-10-27T00:00:00+02:00',
    timeZone: 'Europe/Berlin',
    basis: 'realised',
    fallbacks: [{ name: 'imports', c: 400, pMax: 5 }],
    budget: '1000000',
    effort: 2,
    bidders: SHORT.bids.map(({ bidder }) => ({ name: bidder, maxMW: 10 })),
    bids: SHORT.bids.map((bid) => ({ ...bid, ...limits })),
  });
  await platform.clear(round.id);
  const book = (stretch: object) =>
    operator.post(`${round.path}/settlements`, { kind: 'metered', binding: true, ...stretch });
  const first = await book({ from: 0, series: [8, 30, 12] });
  await book({
    from: 3,
    series: [25, 44, 31],
    delivered: [{ bidder: 'bidder-1', unit: 'unit-1', series: [10, 4, 0] }],
  });
  await book({ replaces: first.id, series: [8, 10, 18] });
  await operator.settlementsOf(round.id);
  save('bundle-procurement.json', await operator.get(`${round.path}/audit`));
  return round.path;
}

async function voidRound(auditor: Client) {
  const round = await platform.openRound({ ...SHORT, name: 'Over budget', budget: '1' });
  await operator.post(`${round.path}/close`);
  await operator.roundIs(round.id, 'void');
  save('bundle-void.json', await auditor.get(`${round.path}/audit`));
}

/** Too large to be proven, so its bundle holds the prices behind its bounds. */
async function clearSearchedRound() {
  const bids = Array.from({ length: 36 }, (_, k) => ({
    bidder: `bidder-${1 + (k % 4)}`,
    unit: `unit-${k}`,
    c: 3 + ((k * 7) % 11),
    D: 10 + k,
    pMin: 1,
    pMax: 2 + (k % 3),
  }));
  const round = await platform.openRound({ ...SHORT, name: 'Searched', bids });
  await platform.clear(round.id);
  await operator.settlementsOf(round.id);
  save('bundle-searched.json', await operator.get(`${round.path}/audit`));
}

/** Its bids are those of auction.json: the last is sealed under a rotated key, the rest under the first. */
async function openRoundAcrossRotation() {
  const { bidder, unit, ...values } = SHORT.bids[SHORT.bids.length - 1];
  const round = await platform.openRound({ ...SHORT, name: 'Open', bids: SHORT.bids.slice(0, -1) });
  await cli('keys', 'rotate');
  await platform.restart();
  const receipt = await (await platform.bidder(bidder)).put(`${round.path}/bids/${unit}`, values);
  save('open-round.json', { id: round.id, receipts: [...round.receipts, receipt] });
  save('auction.json', SHORT);
  save('outcome.json', JSON.parse(await cli('clear', fileOf('auction.json'), '--json')));
  return round.path;
}

async function routesOfCleared(round: string) {
  const settlements = await operator.all(`${round}/settlements`);
  const parts = ['', '/terms', '/bids', '/revisions', '/outcome', '/settlements', '/balance', '/statement'];
  return [...parts, ...settlements.map(({ id }) => `/settlements/${id}/path`)].map((part) => round + part);
}

/** Reading opened bids adds to the event log, so the log is asked for last. */
async function recordAnswers(users: Record<string, Client>, cleared: string[], open: string) {
  const common = (await Promise.all(cleared.map(routesOfCleared))).flat();
  const routes = {
    operator: ['/v1/accounts', '/v1/rounds', open],
    bidder: ['/v1/me', '/v1/me/events', ...common, `${open}/bids`, `${cleared[0]}/bids/unit-1/proof`],
    auditor: [...common, ...cleared.map((round) => `${round}/audit`), '/v1/outcomes', '/v1/events'],
  };
  const answers = [];
  for (const [user, paths] of Object.entries(routes))
    for (const route of paths) answers.push({ user, route, body: await users[user].get(route) });
  save('answers.json', answers);
  save('api-keys.json', Object.fromEntries(Object.entries(users).map(([user, { key }]) => [user, key])));
}

try {
  await platform.start();
  const cold = await clearColdStartRound();
  const open = await openRoundAcrossRotation();
  const hot = await clearHotStartRound();
  const users = {
    operator,
    // A further key of the firm, which must go on seeing what the first one sealed.
    bidder: new Client(
      platform.url,
      (await (await platform.bidder('bidder-1')).post('/v1/me/keys', { name: 'robot' })).apiKey,
    ),
    auditor: await operator.enrol('auditor', 'auditor'),
  };
  await voidRound(users.auditor);
  await clearSearchedRound();
  await recordAnswers(users, [cold, hot, await clearDayAheadRound(), await bookProcurement()], open);
  save('public-keys.json', await operator.get('/v1/public-keys'));
  await cli('backup', fileOf('database.backup'));
} finally {
  await platform.remove();
}
