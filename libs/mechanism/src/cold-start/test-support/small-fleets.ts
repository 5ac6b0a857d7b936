import fc from 'fast-check';
import type { Auction } from '@powergavel/contracts';
import { createLevelMarket } from '../../levels/market';
import { smallAuctions } from '../../test-support/small-auctions';
import { createFleet } from '../fleet';
import { createPriceGrid } from '../price-grid';

/** What the large search and the bound work on. */
export function prepare(auction: Auction, gridPrices = 64) {
  const fleet = createFleet(createLevelMarket(auction));
  return { fleet, grid: createPriceGrid(fleet, gridPrices) };
}

export const sample = (units: number, numRuns: number) =>
  fc.sample(smallAuctions('cold-start', units), { seed: units, numRuns });
