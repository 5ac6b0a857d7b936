import type { Auction } from '@powergavel/contracts';
import { studySearch } from '@powergavel/mechanism';
import { mapOnEveryCore } from '../every-core';
import { britishLoad, drawFleet, draws, fleetAuction, germanLoad, rtsLoad } from '../fleets';
import { percent, startTable } from '../markdown';
import { readCase } from '../read-case';

const SIZES = [35, 50, 90, 200];
const TARGET_GAP = 0.017;

export function gapOf(auction: Auction): number {
  const { cost, lowerBound } = studySearch(auction);
  return (cost - lowerBound()) / Math.abs(cost);
}

/** The proven gap where the bound is weakest: on fleets drawn at random, of which a few units may be a large part. */
export async function run(): Promise<void> {
  const sources = ['rts-73', 'ca-610', 'ferc-978'].map((name) => readCase(name).bids);
  const loads = [rtsLoad(), await britishLoad(), await germanLoad()];
  const row = startTable(['Units', 'Fleets', `Within ${percent(TARGET_GAP, 1)}`, 'Median gap', 'Widest']);
  for (const size of SIZES) {
    const auctions = [...sources, ...sources].flatMap((source, i) =>
      loads.map((load, j) => fleetAuction(drawFleet(source, size, size, draws(10 * size + 3 * i + j)), load)),
    );
    const gaps = (await mapOnEveryCore(import.meta.url, gapOf, auctions)).toSorted((a, b) => a - b);
    const within = gaps.filter((gap) => gap <= TARGET_GAP).length;
    row([size, gaps.length, within, percent(gaps[gaps.length >> 1]), percent(gaps.at(-1)!)]);
  }
}
