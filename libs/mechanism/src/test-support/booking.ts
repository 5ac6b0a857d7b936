import { type Auction, type Clearing, Money, type StretchRequest } from '@powergavel/contracts';
import { type Books, type SettledStretch, settleStretch } from '../stretches/settle';

type Part = Pick<StretchRequest, 'from' | 'series'> & Partial<StretchRequest>;

/** Books stretches in turn. Each one's id is its place in the list. */
export function book(auction: Auction, clearing: Clearing, parts: Part[]): SettledStretch[] {
  let books: Books = { standing: [] };
  return parts.map((part, index) => {
    const request: StretchRequest = { kind: 'metered', basis: 'expected', binding: true, ...part };
    const settled = settleStretch(auction, clearing, books, { id: String(index), request });
    books = settled.books;
    return settled;
  });
}

/** The sum of the ledgers' lines for each account. */
export function balances(booked: SettledStretch[]): Record<string, string> {
  const sums: Record<string, string> = {};
  for (const { account, bidder, amount } of booked.flatMap(({ result }) => result.ledger))
    sums[bidder ?? account] = Money.add(sums[bidder ?? account] ?? 0, amount).toFixed(2);
  return sums;
}
