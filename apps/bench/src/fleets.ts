import fs from 'node:fs';
import type { Auction, Bid, ImportedDemand } from '@powergavel/contracts';
import { readBids, readDemand } from '@powergavel/importers';
import { readCase } from './read-case';

const readData = (file: string): Buffer => fs.readFileSync(`../shared/data/${file}`);

export type Load = Pick<ImportedDemand, 'series' | 'periodHours'>;

export function rtsLoad(): Load {
  const { demand } = readCase('rts-73');
  return { series: 'series' in demand ? demand.series : [], periodHours: 1 };
}

export const britishLoad = (): Promise<Load> =>
  readDemand(readData('load/uk_demanddata_2021.csv'), { column: ['ND'] });

export const germanLoad = (): Promise<Load> =>
  readDemand(readData('load/smard_stromverbrauch_2022.csv'), { column: ['Gesamt (Netzlast)'] });

/** The units of PyPSA-GB that burn fuel. The rest bid 0, and alone would serve the load for nothing. */
export async function britishThermalBids(): Promise<Bid[]> {
  const { bids } = await readBids(readData('pypsa-gb/generators.csv'));
  return bids.filter(({ c }) => c > 0).map((bid) => ({ ...bid, bidder: bid.unit }));
}

/** Draws in [0, 1), the same on every run: the fractional parts of k²√2. */
export function draws(seed: number): () => number {
  let k = (seed * 1009) % 100_003;
  return () => (++k * k * Math.SQRT2) % 1;
}

/** `count` units drawn from a pool, shared among `bidders`. */
export function drawFleet(pool: Bid[], count: number, bidders: number, draw: () => number): Bid[] {
  return Array.from({ length: count }, (_, k) => ({
    ...pool[Math.floor(draw() * pool.length)],
    bidder: `owner-${k % bidders}`,
    unit: `unit-${k}`,
  }));
}

/** `count` units like those of ferc-978, each value moved by up to a tenth, shared among `bidders`. */
export function fleetOfSize(count: number, bidders: number): Bid[] {
  const { bids } = readCase('ferc-978');
  const draw = draws(count);
  const nudge = (): number => 0.9 + 0.2 * draw();
  return Array.from({ length: count }, (_, k) => {
    const { c, D, pMin, pMax, b } = bids[(k * 601) % bids.length];
    const size = nudge();
    const names = { bidder: `owner-${k % bidders}`, unit: `unit-${k}` };
    return { ...names, c: c * nudge(), D: D * nudge(), pMin: pMin * size, pMax: pMax * size, b: b * nudge() };
  });
}

/** The load over and over for `periods`, each year a little different. */
export function lengthened({ series, periodHours }: Load, periods: number): Load {
  const draw = draws(periods);
  const longer = Array.from(
    { length: periods },
    (_, t) => series[t % series.length] * (0.98 + 0.04 * draw()),
  );
  return { series: longer, periodHours };
}

/** As the fleet cases are made: the load is scaled to peak at 80% of capacity. */
export function fleetAuction(
  bids: Bid[],
  { series, periodHours }: Load,
  { kind = 'history', levelCount = 100 }: { kind?: 'history' | 'fitted'; levelCount?: number } = {},
): Auction {
  const scale =
    (0.8 * bids.reduce((sum, { pMax }) => sum + pMax, 0)) / series.reduce((a, b) => Math.max(a, b));
  return {
    model: 'cold-start',
    periods: series.length,
    periodHours,
    discount: 1,
    reservePrice: 6000,
    currency: 'USD',
    demand: { kind, levelCount, series: series.map((mw) => Math.round(10 * mw * scale) / 10) },
    bids,
  };
}
