import { type BidderSettlement, type LedgerLine, Money } from '@powergavel/contracts';

/** What a ledger gives an account in all. A positive amount is received. */
export function bookedTo(
  ledger: LedgerLine[],
  account: LedgerLine['account'],
  bidder: string | null = null,
): string {
  const lines = ledger.filter((line) => line.account === account && line.bidder === bidder);
  return Money.sum(0, ...lines.map(({ amount }) => amount)).toFixed();
}

/** In a stretch: what a bidder is charged for energy not delivered. Its first line is its payment, and any other a charge. */
export function chargesOf({ bidder }: BidderSettlement, ledger: LedgerLine[]): string {
  const [, ...charges] = ledger.filter((line) => line.bidder === bidder);
  return new Money(bookedTo(charges, 'bidder', bidder)).negated().toFixed();
}
