import {
  type Bundle,
  Money,
  type RunningTotals,
  type SettlementResult,
  type StretchRequest,
  toMoney,
} from '@powergavel/contracts';
import { horizonOf, type Round } from '../recompute/round';
import { roundingOver } from '../recompute/rounding';
import { sum } from '../recompute/sum';
import { checkBidders } from './awards';
import { checkBooking } from './bookings';
import { type Lack, lacksIn, metersFit } from './deliveries';
import { type Findings, quote } from './findings';
import { checkMetered } from './metered';
import type { SoundPlans } from './plans';

interface Standing {
  id: string;
  request: StretchRequest;
  lacks?: Map<string, Lack>;
}

const endOf = ({ from, series }: StretchRequest): number => from + series.length;

/** Takes a bundle's stretches in their order of booking, and works each one's running totals out again from period 0. */
export class StretchChecker {
  private standing: Standing[] = [];
  private toDate?: RunningTotals;

  constructor(
    private readonly round: Round,
    private readonly plans: SoundPlans,
    private readonly bundle: Bundle,
  ) {}

  check(id: string, request: StretchRequest, result: SettlementResult, findings: Findings): void {
    const { round, plans } = this;
    const { toDate } = result;
    const inRequest = findings.at('request');
    const inTotals = findings.at('result.toDate');
    if (!toDate) return inTotals.add('stretch', '', 'is required in a stretch');
    if (!checkBidders(round, toDate.bidders, 'settlement', inTotals.at('bidders'))) return;
    const place = this.standing.findIndex((stretch) => stretch.id === request.replaces);
    const at = place < 0 ? this.standing.length : place;
    const standing = this.standing.map((stretch) => ({ ...stretch })).toSpliced(at, 1, { id, request });
    const fits = inRequest.passes(() => {
      inRequest.expect(
        place >= 0 || request.replaces === undefined,
        'stretch',
        'replaces',
        'names no stretch that stands',
      );
      this.checkRequest(standing, at, inRequest);
    });
    if (!fits || !metersFit(round, request, inRequest)) return;

    const whole = { ...standing[0].request, series: standing.flatMap((stretch) => stretch.request.series) };
    inTotals.expectSame('stretch', 'periods', toDate.periods, whole.series.length);
    const path = checkMetered(
      round,
      plans,
      whole,
      { ...toDate, place: 'result.toDate', suffix: '' },
      findings,
    );
    // A correction can change the dispatch of every stretch after it.
    const changed = standing.slice(at);
    const lacks = lacksIn(
      round,
      plans.main,
      path,
      changed.map((stretch) => stretch.request),
    );
    changed.forEach((stretch, index) => (stretch.lacks = lacks[index]));
    this.checkMoney(standing, toDate, inTotals);
    checkBooking(this.toDate, toDate, result, findings.at('result'));
    if (request.binding) [this.standing, this.toDate] = [standing, toDate];
  }

  /** The balance is the sum of the binding ledgers, each of which has been checked. */
  checkBalance(findings: Findings): void {
    const { settlements, balance, statements, terms } = this.bundle;
    const binding = settlements.filter(({ request }) => request.kind === 'metered' && request.binding);
    const signedLast = statements.balance?.statement.lastSettlementId;
    findings.expectSame(
      'balance',
      'statements.balance.statement.lastSettlementId',
      signedLast,
      binding.at(-1)?.id,
    );
    if (!balance) return;
    const sums = new Map([...this.round.unitsOf.keys()].map((bidder) => [bidder, new Money(0)]));
    for (const { bidder, amount } of binding.flatMap(({ result }) => result.ledger))
      if (bidder !== null) sums.set(bidder, Money.add(sums.get(bidder) ?? 0, amount));
    findings.expectSame(
      'balance',
      'balance.settledPeriods',
      balance.settledPeriods,
      this.toDate?.periods ?? 0,
    );
    if (!checkBidders(this.round, balance.bidders, 'settlement', findings.at('balance.bidders'))) return;
    balance.bidders.forEach(({ bidder, amount }, row) =>
      findings
        .about(`bidder ${quote(bidder)}`)
        .expectSame(
          'balance',
          `balance.bidders[${row}].amount`,
          amount,
          toMoney(sums.get(bidder)!, terms.currency),
        ),
    );
  }

  private checkRequest(standing: Standing[], at: number, findings: Findings): void {
    const { periods, basis = 'expected' } = this.round.terms;
    const { request } = standing[at];
    const [before, after]: (Standing | undefined)[] = [standing[at - 1], standing[at + 1]];
    findings.expectSame('stretch', 'basis', request.basis, basis);
    findings.expectSame('stretch', 'from', request.from, before ? endOf(before.request) : 0);
    findings.expect(endOf(request) <= periods, 'stretch', 'series', 'runs past the round');
    findings.expect(
      !after || after.request.from === endOf(request),
      'stretch',
      'series',
      'does not end where the next stretch begins',
    );
    const statesStart = Boolean(request.initiallyUp ?? request.initialHours);
    findings.expect(!(before && statesStart), 'stretch', 'initiallyUp', 'is for the first stretch alone');
  }

  private checkMoney(standing: Standing[], { periods, bidders }: RunningTotals, findings: Findings): void {
    const { terms, horizon } = this.round;
    const rounding = this.round.rounding + roundingOver(periods);
    const awardOf = new Map(
      this.bundle.outcome.awards.map(({ bidder, payment }) => [bidder, Number(payment)]),
    );
    const share = horizonOf(terms.discount, periods) / horizon;
    bidders.forEach(({ bidder, payment, shortEnergy, charges }, row) => {
      const here = findings.at(`bidders[${row}]`).about(`bidder ${quote(bidder)}`);
      const award = awardOf.get(bidder) ?? NaN;
      // `checkMetered` has worked out a winner's payment on the realised basis, and a loser's award is 0.
      if (terms.basis !== 'realised' || this.plans.without.get(bidder) === this.plans.main) {
        const tolerance = periods === terms.periods ? 0 : this.round.rounding * Math.abs(award);
        here.expectNear('stretch', 'payment', payment, award * share, tolerance);
      }
      const total = (field: keyof Lack): number =>
        sum(standing.map(({ lacks }) => lacks?.get(bidder)?.[field] ?? 0));
      const slack = rounding * total('turnover');
      here.expectNear('stretch', 'shortEnergy', shortEnergy, total('energy'), slack);
      here.expectNear(
        'stretch',
        'charges',
        charges,
        terms.reservePrice * total('discounted'),
        terms.reservePrice * slack,
      );
    });
  }
}
