import { minorUnitDigits, type Outcome } from '@powergavel/contracts';
import type { Round } from '../recompute/round';
import { sum } from '../recompute/sum';
import { type Findings, ROUNDING } from './findings';
import type { Costed } from './outcome';

/** The comparison of pricing rules, against the outcome's own figures. No money is owed on it. */
export function checkPricing(round: Round, { account }: Costed, outcome: Outcome, findings: Findings): void {
  const { pricing, awards, costs } = outcome;
  const gross = account.costs().gross * round.horizon;
  const check = (field: string, stated: number, right: number, slack = 0): boolean =>
    findings.expectNear('pricing', field, stated, right, ROUNDING * (gross + Math.abs(right)) + slack);

  for (const rule of ['groves', 'payAsBid', 'uniform'] as const) {
    const { toBidders, toBackstop, total } = pricing[rule];
    check(`${rule}.toBackstop`, toBackstop, costs.backstop);
    check(`${rule}.total`, total, toBidders + toBackstop);
  }
  const paid = sum(awards.map(({ payment }) => Number(payment)));
  check(
    'groves.toBidders',
    pricing.groves.toBidders,
    paid,
    awards.length * 10 ** -minorUnitDigits(round.terms.currency),
  );
  check('payAsBid.toBidders', pricing.payAsBid.toBidders, sum(awards.map(({ ownCost }) => ownCost)));
}
