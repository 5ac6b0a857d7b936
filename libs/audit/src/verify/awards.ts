import { type Award, obligationsOf, type Outcome, toMoney } from '@powergavel/contracts';
import type { SoundPlan } from '../models/model';
import type { Round } from '../recompute/round';
import { type Findings, quote } from './findings';
import type { Costed } from './outcome';

/** MWh a period: a bidder is pivotal where the plan without it buys over this much more from the backstop. */
const PIVOTAL_ENERGY = 1e-9;

/** Whether `rows` has one row for each bidder, in canonical order. */
export function checkBidders(
  { unitsOf }: Round,
  rows: { bidder: string }[],
  code: 'award' | 'settlement',
  findings: Findings,
): boolean {
  const listed = new Set(rows.map(({ bidder }) => bidder));
  const strangers = [...listed].filter((bidder) => !unitsOf.has(bidder));
  const missing = [...unitsOf.keys()].filter((bidder) => !listed.has(bidder));
  for (const bidder of strangers) findings.add(code, '', `has a row for ${quote(bidder)}, who has no bid`);
  for (const bidder of missing) findings.add(code, '', `has no row for ${quote(bidder)}`);
  if (strangers.length + missing.length > 0) return false;
  const inOrder =
    rows.length === unitsOf.size && [...unitsOf.keys()].every((bidder, at) => rows[at].bidder === bidder);
  return findings.expect(inOrder, code, '', 'repeats a bidder or is out of canonical order');
}

/** Groves rewards: each bidder is paid its own cost, and what the plan without it would have cost more. */
export function checkAwards(
  round: Round,
  main: Costed,
  without: Map<string, SoundPlan>,
  outcome: Outcome,
  findings: Findings,
): void {
  checkBidders(round, outcome.awards, 'award', findings);
  const unchecked = new Map(without);
  outcome.awards.forEach((award, index) => {
    const here = findings.at(`[${index}]`).about(`bidder ${quote(award.bidder)}`);
    const plan = unchecked.get(award.bidder);
    unchecked.delete(award.bidder);
    if (plan === main.plan) checkLoser(award, outcome.expectedCost, here);
    else if (plan) checkWinner(round, main, plan, award, here);
    checkObligations(round, award, here);
    checkPayment(award, outcome.expectedCost, round.terms.currency, here);
  });
}

function checkObligations({ bids, unitsOf }: Round, award: Award, findings: Findings): void {
  const obligations = (unitsOf.get(award.bidder) ?? []).flatMap((index) =>
    obligationsOf(bids[index]).map((field) => [bids[index].unit, field]),
  );
  const stated = award.obligations?.map(({ unit, field }) => [unit, field]);
  findings.expectSame('award', 'obligations', stated, obligations.length > 0 ? obligations : undefined);
}

function checkLoser(award: Award, expectedCost: number, findings: Findings): void {
  const right = { costWithout: expectedCost, ownCost: 0, surplus: 0, pivotal: false };
  for (const field of ['costWithout', 'ownCost', 'surplus', 'pivotal'] as const) {
    findings.expectSame('award', field, award[field], right[field]);
  }
}

function checkWinner(
  round: Round,
  { money: account, operation }: Costed,
  planWithout: SoundPlan,
  award: Award,
  findings: Findings,
): void {
  const { horizon, unitsOf } = round;
  const { money: other, operation: otherOperation } = planWithout.meanPeriod();
  const [costs, otherCosts] = [account.costs(), other.costs()];
  const tolerance = Math.max(account.moneyTolerance(), other.moneyTolerance()) * horizon;
  const ownCost = account.costOf(unitsOf.get(award.bidder)!) * horizon;
  findings.expectNear('award', 'ownCost', award.ownCost, ownCost, account.moneyTolerance() * horizon);
  findings.expectNear('award', 'costWithout', award.costWithout, otherCosts.total * horizon, tolerance);

  const saving = (costs.total - otherCosts.total) * horizon;
  // Only an obligation can make the plan with a bidder dearer than the plan without it.
  if (saving > tolerance && !award.obligations) {
    findings.add(
      'counterfactual',
      'costWithout',
      `comes from a plan that is ${saving} cheaper than the main plan`,
    );
  }
  const pastThreshold = otherOperation.backstopEnergy - operation.backstopEnergy - PIVOTAL_ENERGY;
  if (Math.abs(pastThreshold) > operation.energyTolerance() + otherOperation.energyTolerance()) {
    findings.expectSame('award', 'pivotal', award.pivotal, pastThreshold > 0);
  }
}

/** The payment follows from the stated figures alone, so it must be exact. */
function checkPayment(award: Award, expectedCost: number, currency: string, findings: Findings): void {
  const { costWithout, ownCost, surplus, payment } = award;
  const lastDigits = 8 * Number.EPSILON * Math.max(Math.abs(costWithout), Math.abs(expectedCost));
  findings.expectNear('award', 'surplus', surplus, costWithout - expectedCost, lastDigits);
  findings.expectSame('payment', 'payment', payment, toMoney(ownCost + surplus, currency));
}
