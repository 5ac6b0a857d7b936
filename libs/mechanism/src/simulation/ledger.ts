import { type LedgerLine, Money, type SettlementTotals, toMoney } from '@powergavel/contracts';

export type Account = Pick<LedgerLine, 'account' | 'bidder'>;
export type Transfer = [payer: Account, payee: Account, amount: string];

/** An entry for each transfer: the payer's line, then the payee's, which cancel. */
export function entriesOf(transfers: Transfer[], currency: string): LedgerLine[] {
  return transfers.flatMap(([payer, payee, amount], index) => [
    { entry: index + 1, ...payer, amount: toMoney(new Money(amount).negated(), currency) },
    { entry: index + 1, ...payee, amount },
  ]);
}

/** The buyer pays each bidder, the backstop and any fallbacks. */
export function ledgerOf(
  payments: { bidder: string; amount: string }[],
  { backstopCost, fallbackCost }: SettlementTotals,
  currency: string,
): LedgerLine[] {
  const pay = (account: Account['account'], bidder: string | null, amount: string): Transfer => [
    { account: 'buyer', bidder: null },
    { account, bidder },
    amount,
  ];
  const transfers = payments.map(({ bidder, amount }) => pay('bidder', bidder, amount));
  transfers.push(pay('backstop', null, toMoney(backstopCost.mean, currency)));
  if (fallbackCost) transfers.push(pay('fallback', null, toMoney(fallbackCost.mean, currency)));
  return entriesOf(transfers, currency);
}
