// A stretch books the change in the running totals. They are rounded, never the change, so no cent is lost between two.
import {
  type LedgerLine,
  Money,
  type RunningTotals,
  type SettlementResult,
  type SettlementTotals,
  type Statistic,
  toMoney,
} from '@powergavel/contracts';
import { type Account, entriesOf, type Transfer } from '../simulation/ledger';

const point = (mean: number): Statistic => ({ mean, standardError: 0, p5: mean, p50: mean, p95: mean });

const BUYER: Account = { account: 'buyer', bidder: null };
const BACKSTOP: Account = { account: 'backstop', bidder: null };

export function bookChange(
  before: RunningTotals | undefined,
  after: RunningTotals,
  currency: string,
): Pick<SettlementResult, 'totals' | 'bidders'> & { ledger: LedgerLine[] } {
  const owed = (now: number, then = 0): string =>
    toMoney(new Money(toMoney(now, currency)).minus(toMoney(then, currency)), currency);
  const payments: Transfer[] = [];
  const charges: Transfer[] = [];
  const bidders = after.bidders.map((now, row) => {
    const then = before?.bidders[row];
    const change = (figure: 'energy' | 'starts' | 'cost'): number => now[figure] - (then?.[figure] ?? 0);
    const [payment, charged] = [owed(now.payment, then?.payment), owed(now.charges, then?.charges)];
    const bidder: Account = { account: 'bidder', bidder: now.bidder };
    payments.push([BUYER, bidder, payment]);
    if (Number(charged) !== 0) charges.push([bidder, BACKSTOP, charged]);
    return {
      bidder: now.bidder,
      energy: point(change('energy')),
      starts: point(change('starts')),
      cost: point(change('cost')),
      payment: point(Number(payment)),
      profit: point(Number(payment) - Number(charged) - change('cost')),
    };
  });

  const { backstopCost, fallbackCost } = after.totals;
  payments.push([BUYER, BACKSTOP, owed(backstopCost, before?.totals.backstopCost)]);
  if (fallbackCost !== undefined)
    payments.push([
      BUYER,
      { account: 'fallback', bidder: null },
      owed(fallbackCost, before?.totals.fallbackCost),
    ]);
  const totals = Object.entries(after.totals).map(([name, now]) => [
    name,
    point(now - (before?.totals[name as keyof SettlementTotals] ?? 0)),
  ]);
  return {
    totals: Object.fromEntries(totals),
    bidders,
    ledger: entriesOf([...payments, ...charges], currency),
  };
}
