import type { Outcome } from '@powergavel/contracts';
import type { SoundPlan } from '../models/model';
import type { Round } from '../recompute/round';
import { sum } from '../recompute/sum';
import { type Findings, quote } from './findings';
import type { Costed } from './outcome';

/** The account of the pivotal bidders, which release 1.0 did not give. No money is owed on it. */
export function checkReservePriceEffect(
  { horizon, rounding }: Round,
  { money: main }: Costed,
  without: Map<string, SoundPlan>,
  { reservePriceEffect: effect, awards, pricing: { groves } }: Outcome,
  findings: Findings,
): void {
  if (!effect) return;
  const pivotal = awards.filter((award) => award.pivotal);
  const namesOf = (rows: { bidder: string }[]): string[] => rows.map(({ bidder }) => bidder);
  if (!findings.expectSame('pricing', 'bidders', namesOf(effect.bidders), namesOf(pivotal))) return;
  pivotal.forEach(({ bidder, payment }, index) => {
    const other = without.get(bidder)?.meanPeriod().money;
    if (!other) return;
    const avoided = horizon * (other.costs().backstop - main.costs().backstop);
    findings
      .about(`bidder ${quote(bidder)}`)
      .expectNear(
        'pricing',
        `bidders[${index}].amount`,
        effect.bidders[index].amount,
        Math.max(0, Math.min(Number(payment), avoided)),
        horizon * (main.moneyTolerance() + other.moneyTolerance()),
      );
  });
  const inPayments = sum(effect.bidders.map(({ amount }) => amount));
  findings.expectNear('pricing', 'inPayments', effect.inPayments, inPayments, rounding * inPayments);
  const share = groves.total > 0 ? Math.min(1, (inPayments + groves.toBackstop) / groves.total) : 0;
  findings.expectNear('pricing', 'share', effect.share, share, rounding);
}
