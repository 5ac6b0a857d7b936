import fs from 'node:fs';
import { type Auction, auctionSchema } from '@powergavel/contracts';

/** An auction from the cases beside the checkout. Benchmarks run from its root. */
export function readCase(name: string): Auction {
  return auctionSchema.parse(JSON.parse(fs.readFileSync(`../shared/cases/${name}.json`, 'utf8')));
}
