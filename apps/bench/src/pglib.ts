import fs from 'node:fs';
import { type Auction, auctionSchema } from '@powergavel/contracts';
import { readBids, readDemand } from '@powergavel/importers';

/** A day of pglib-uc, with its thermal units dealt among 20 bidders and its renewables given to one more. */
export async function pglibDay(name: string): Promise<Auction> {
  const bytes = fs.readFileSync(`../shared/data/pglib-uc/${name}.json`);
  const { series, spinningReserve } = await readDemand(bytes);
  const { bids } = await readBids(bytes, { model: 'day-ahead', owners: 20 });
  const demand = { kind: 'profile', series, spinningReserve };
  return auctionSchema.parse({
    model: 'day-ahead',
    periods: series.length,
    reservePrice: 10_000,
    demand,
    bids,
  });
}
