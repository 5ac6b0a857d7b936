import { PAPER_AUCTION } from '@powergavel/contracts';
import { honestBundle } from './bundles';

export const SUPERSEDED = { c: 3.5, D: 600, pMin: 2, pMax: 10, b: 0 };

/**
 * The paper's round with a fifth bidder, who loses. Its receipts are: 0, a bid of bidder-1 that 3 replaces; 1, a bid that
 * 2 withdraws; and from 3 on, the bids that stand. Its settlements are simulated, then metered.
 */
export function exampleBundle(terms: object = {}) {
  const loser = { bidder: 'bidder-5', unit: 'unit-5', c: 1000, D: 9000, pMin: 5, pMax: 5, b: 900 };
  const gone = { bidder: 'bidder-6', unit: 'unit-6' };
  return honestBundle(
    { ...PAPER_AUCTION, bids: [...PAPER_AUCTION.bids, loser], ...terms },
    () => [
      { kind: 'simulated', paths: 4 },
      { kind: 'metered', basis: 'realised', series: [12, 25, 44, 18, 2, 31] },
    ],
    [
      { bidder: 'bidder-1', unit: 'unit-1', values: SUPERSEDED },
      { ...gone, values: SUPERSEDED },
      { ...gone, values: null },
    ],
  );
}
