import type { Outcome } from '@powergavel/contracts';
import type { Round } from '../recompute/round';
import { sum } from '../recompute/sum';
import type { Findings } from './findings';
import type { Costed } from './outcome';

/** What the buyer would pay for the main plan under each rule. No money is owed on these figures. */
export function checkPricing(round: Round, main: Costed, outcome: Outcome, findings: Findings): void {
  const { pricing, awards, costs } = outcome;
  const checkSum = (field: string, stated: number, parts: number[]): boolean =>
    findings.expectNear('pricing', field, stated, sum(parts), round.rounding * sum(parts.map(Math.abs)));

  for (const rule of ['groves', 'payAsBid', 'uniform'] as const) {
    const { toBidders, toBackstop, toFallbacks = 0, total } = pricing[rule];
    findings.expectNear(
      'pricing',
      `${rule}.toBackstop`,
      toBackstop,
      costs.backstop,
      main.money.moneyTolerance() * round.horizon,
    );
    checkSum(`${rule}.total`, total, [toBidders, toBackstop, toFallbacks]);
    checkSum(
      `${rule}.toFallbacks`,
      toFallbacks,
      (outcome.fallbacks ?? []).map(({ ownCost }) => ownCost),
    );
  }
  const [payments, ownCosts] = [
    awards.map(({ payment }) => Number(payment)),
    awards.map(({ ownCost }) => ownCost),
  ];
  checkSum('groves.toBidders', pricing.groves.toBidders, payments);
  checkSum('payAsBid.toBidders', pricing.payAsBid.toBidders, ownCosts);
  checkUniform(round, main, outcome, findings.at('uniform'));
}

/** Each bidder takes the marginal price, and is made whole where that leaves it with a loss over the round. */
function checkUniform(
  round: Round,
  { plan, money: account }: Costed,
  outcome: Outcome,
  findings: Findings,
): void {
  const stated = outcome.pricing.uniform;
  const takings = plan.uniformTakings(outcome);
  // A fallback is paid its c under every rule.
  for (const unit of round.fallbacks) takings.byUnit[unit] = 0;
  const losses = [...round.unitsOf.values()].map((units) =>
    Math.max(0, account.costOf(units) - sum(units.map((unit) => takings.byUnit[unit]))),
  );
  const makeWhole = sum(losses) * round.horizon;
  const toBidders = sum(takings.byUnit) * round.horizon + makeWhole;
  const tolerance = (takings.tolerance + account.moneyTolerance()) * round.horizon;
  findings.expectNear('pricing', 'makeWhole', stated.makeWhole, makeWhole, tolerance);
  findings.expectNear('pricing', 'toBidders', stated.toBidders, toBidders, tolerance);
}
