import { LRUCache } from 'lru-cache';
import type { Keyring } from '@powergavel/audit';
import { type Auction, auctionOf, type RoundTerms } from '@powergavel/contracts';
import type { Database } from '@powergavel/database';
import { openStandingBids } from './sealed-bids';

/** The auctions of closed rounds, opened. They never change, so the last few are kept. */
export class ClosedAuctions {
  private readonly cache = new LRUCache<string, Auction>({
    max: 8,
    // An opening that was pushed out while under way still has its caller.
    ignoreFetchAbort: true,
    fetchMethod: (roundId) => this.open(roundId),
  });

  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
  ) {}

  get(roundId: string): Promise<Auction> {
    return this.cache.forceFetch(roundId);
  }

  private async open(roundId: string): Promise<Auction> {
    const { document } = await this.database.terms.findUniqueOrThrow({ where: { roundId } });
    const bids = await openStandingBids(this.database, this.keyring, roundId);
    const terms: RoundTerms = JSON.parse(document);
    return auctionOf(
      terms,
      bids.map(({ bidder, unit, values }) => ({ bidder, unit, ...values })),
    );
  }
}
