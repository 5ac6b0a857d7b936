import {
  Money,
  type RunningTotals,
  type SettlementResult,
  type Statistic,
  toMoney,
} from '@powergavel/contracts';
import { type Findings, quote } from './findings';
import { checkEntries, type Entry } from './ledger';

type Totals = RunningTotals['totals'];

/** A stretch's own figures and its ledger follow from the stated running totals, so they must be exact. */
export function checkBooking(
  before: RunningTotals | undefined,
  after: RunningTotals,
  result: SettlementResult,
  findings: Findings,
): void {
  const { currency } = result;
  const booked = (now: number, then: number | undefined): string =>
    toMoney(Money.sub(toMoney(now, currency), toMoney(then ?? 0, currency)), currency);
  const expectPoint = (here: Findings, field: string, stated: Statistic | undefined, right: number): void => {
    const points = stated && [stated.mean, stated.p5, stated.p50, stated.p95, stated.standardError];
    here.expectSame('stretch', field, points, [right, right, right, right, 0]);
  };

  findings.expectSame(
    'stretch',
    'totals',
    Object.keys(result.totals).sort(),
    Object.keys(after.totals).sort(),
  );
  for (const [name, now] of Object.entries(after.totals) as [keyof Totals, number][])
    expectPoint(findings, `totals.${name}`, result.totals[name], now - (before?.totals[name] ?? 0));

  const payments: Entry[] = [];
  const charges: Entry[] = [];
  after.bidders.forEach((now, row) => {
    const { bidder } = now;
    const [then, stated] = [before?.bidders[row], result.bidders[row]];
    const here = findings.at(`bidders[${row}]`).about(`bidder ${quote(bidder)}`);
    for (const field of ['energy', 'starts', 'cost'] as const)
      expectPoint(here, field, stated[field], now[field] - (then?.[field] ?? 0));
    const [payment, charge] = [booked(now.payment, then?.payment), booked(now.charges, then?.charges)];
    expectPoint(here, 'payment', stated.payment, Number(payment));
    expectPoint(here, 'profit', stated.profit, Number(payment) - Number(charge) - stated.cost.mean);
    payments.push({ account: 'bidder', bidder, amount: payment });
    if (Number(charge) !== 0)
      charges.push({ payer: bidder, account: 'backstop', bidder: null, amount: charge });
  });
  for (const [account, name] of [
    ['backstop', 'backstopCost'],
    ['fallback', 'fallbackCost'],
  ] as const) {
    const now = after.totals[name];
    if (now !== undefined)
      payments.push({ account, bidder: null, amount: booked(now, before?.totals[name]) });
  }
  checkEntries(result.ledger, [...payments, ...charges], currency, findings.at('ledger'));
}
