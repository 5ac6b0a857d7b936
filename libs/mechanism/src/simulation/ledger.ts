import { type LedgerLine, Money, type SettlementTotals, toMoney } from '@powergavel/contracts';

/** An entry for each bidder, the backstop and any fallbacks: the buyer's line, then the payee's, which cancel. */
export function ledgerOf(
  payments: { bidder: string; amount: string }[],
  { backstopCost, fallbackCost }: SettlementTotals,
  currency: string,
): LedgerLine[] {
  const payees: Omit<LedgerLine, 'entry'>[] = [
    ...payments.map(({ bidder, amount }) => ({ account: 'bidder' as const, bidder, amount })),
    { account: 'backstop', bidder: null, amount: toMoney(backstopCost.mean, currency) },
  ];
  if (fallbackCost)
    payees.push({ account: 'fallback', bidder: null, amount: toMoney(fallbackCost.mean, currency) });
  return payees.flatMap((payee, index): LedgerLine[] => {
    const entry = index + 1;
    const paid = toMoney(new Money(payee.amount).negated(), currency);
    return [
      { entry, account: 'buyer', bidder: null, amount: paid },
      { entry, ...payee },
    ];
  });
}
