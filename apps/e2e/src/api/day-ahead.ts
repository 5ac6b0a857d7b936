import { verifyBundle } from '@powergavel/audit';
import type { Platform } from '@powergavel/testing';
import { expectProblem } from './common';

const TERMS = {
  model: 'day-ahead',
  periods: 4,
  reservePrice: 1000,
  demand: { kind: 'profile', series: [40, 90, 90, 40] },
  fallbacks: [{ name: 'imports', c: 80, pMax: 100 }],
};
const STEAM = { c: 20, D: 100, pMin: 30, pMax: 100, rampUp: 20, initial: { up: true, hours: 5, output: 40 } };
const WIND = { c: 0, D: 0, pMin: 0, pMax: 20, available: [0, 10, 20, 0], givesReserve: false };

export function describeDayAhead(platform: Platform) {
  const { operator } = platform;

  test('a bid that cannot keep its limits, or that the round cannot honour, is refused by name', async () => {
    const bidder = await platform.bidder('steam');
    const day = await platform.openRound(TERMS);
    const outage = { ...STEAM, mustRun: true, available: [100, 100, 0, 100] };
    expectProblem(await bidder.send('PUT', `${day.path}/bids/u`, outage), 400, 'mustRun');
    expectProblem(
      await bidder.send('PUT', `${day.path}/bids/u`, { ...WIND, available: [1] }),
      400,
      'available',
    );
    const triggers = await platform.openRound({
      ...TERMS,
      model: 'cold-start',
      demand: { kind: 'history', series: [1] },
    });
    expectProblem(await bidder.send('PUT', `${triggers.path}/bids/u`, STEAM), 400, 'rampUp');
    expect([
      ...(await bidder.all(`${day.path}/bids`)),
      ...(await bidder.all(`${triggers.path}/bids`)),
    ]).toEqual([]);
  });

  test('a round goes from sealed bids to a bundle that verifies, and a bidder sees its own schedule alone', async () => {
    const bids = [
      { bidder: 'steam', unit: 'boiler', ...STEAM },
      { bidder: 'wind', unit: 'turbines', ...WIND },
    ];
    const { id, path, receipts } = await platform.openRound({ ...TERMS, bids });
    const lengths = await platform.sql(
      'SELECT DISTINCT length(sealed) FROM bid_revisions WHERE round_id = $1',
      [id],
    );
    expect(lengths).toHaveLength(1);

    // Steam climbs early to 60 MW, spilling 20, since imports in the second hour would cost more.
    const outcome = await platform.clear(id);
    expect(outcome).toMatchObject({
      optimal: true,
      plan: [{ output: [60, 80, 70, 40] }, { output: [0, 10, 20, 0] }],
    });
    expect(outcome.awards.map(({ payment }) => payment)).toEqual(['18400.00', '1200.00']);

    const wind = await platform.bidder('wind');
    const seen = await wind.get(`${path}/outcome`);
    expect(seen.plan).toEqual([outcome.plan[1]]);
    expect(Object.keys(seen).filter((key) => /prices|unmet|lacking|fallbacks/.test(key))).toEqual([]);
    const csv = await wind.get(`${path}/schedule.csv`);
    expect(csv).toContain('2,wind,turbines,1,20');
    expect(csv).not.toMatch(/steam|price/);

    const metered = { kind: 'metered', series: [45, 85, 95, 40] };
    expectProblem(
      await operator.send('POST', `${path}/settlements`, { ...metered, basis: 'realised' }),
      400,
      'basis',
    );
    await operator.post(`${path}/settlements`, metered);
    expect((await operator.settlementsOf(id)).map(({ status }) => status)).toEqual(['settled', 'settled']);
    expect(verifyBundle(await operator.get(`${path}/audit`), { receipts }).findings).toEqual([]);
  });
}
