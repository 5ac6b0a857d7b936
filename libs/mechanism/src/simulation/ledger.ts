import { type LedgerLine, Money, toMoney } from '@powergavel/contracts';

/** An entry for each bidder and a last for the backstop: the buyer's line, then the payee's, which cancel. */
export function ledgerOf(
  payments: { bidder: string; amount: string }[],
  toBackstop: string,
  currency: string,
): LedgerLine[] {
  const payees: Omit<LedgerLine, 'entry'>[] = [
    ...payments.map(({ bidder, amount }) => ({ account: 'bidder' as const, bidder, amount })),
    { account: 'backstop', bidder: null, amount: toBackstop },
  ];
  return payees.flatMap((payee, index): LedgerLine[] => {
    const entry = index + 1;
    const paid = toMoney(new Money(payee.amount).negated(), currency);
    return [
      { entry, account: 'buyer', bidder: null, amount: paid },
      { entry, ...payee },
    ];
  });
}
