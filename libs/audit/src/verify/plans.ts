import { obligationsOf, type Plans, type Schedule, unitsOfPlan } from '@powergavel/contracts';
import type { RoundVerifier, SoundPlan, Without } from '../models/model';
import type { Round } from '../recompute/round';
import { type Findings, quote, unitName } from './findings';

export interface SoundPlans {
  main: SoundPlan;
  /** For each bidder, the plan without it: `main` for a loser, and none where the bundle's cannot be costed. */
  without: Map<string, SoundPlan>;
}

/** Checks every plan against the rules. Null where the main plan is too broken to cost. */
export function checkPlans(verifier: RoundVerifier, plans: Plans, findings: Findings): SoundPlans | null {
  const { round } = verifier;
  const main = readPlan(verifier, plans.main, findings.at('main'));
  if (!main) return null;
  const inMain = new Set(main.units);
  const counts = (unit: number): boolean => inMain.has(unit) || obligationsOf(round.bids[unit]).length > 0;
  const winners = new Set(
    [...round.unitsOf].flatMap(([bidder, units]) => (units.some(counts) ? [bidder] : [])),
  );
  const without = new Map<string, SoundPlan>();
  for (const bidder of round.unitsOf.keys()) if (!winners.has(bidder)) without.set(bidder, main);

  const owed = new Set(winners);
  plans.counterfactuals.forEach(({ bidder, schedule }, index) => {
    const here = findings.at(`counterfactuals[${index}]`).about(`the plan without ${quote(bidder)}`);
    if (!owed.delete(bidder)) {
      return here.add(
        'counterfactual',
        'bidder',
        winners.has(bidder) ? 'comes twice' : 'has no unit in the main plan',
      );
    }
    const plan = readPlan(verifier, schedule, here.at('schedule'), { bidder, main: plans.main });
    if (!plan) return;
    without.set(bidder, plan);
    for (const unit of plan.units.filter((unit) => round.bids[unit].bidder === bidder)) {
      here.add('counterfactual', 'schedule', `still holds ${unitName(round.bids[unit])}`);
    }
  });
  for (const bidder of owed)
    findings.add('counterfactual', 'counterfactuals', `lacks the plan without ${quote(bidder)}`);
  return { main, without };
}

function readPlan(
  verifier: RoundVerifier,
  plan: Schedule,
  findings: Findings,
  without?: Without<Schedule>,
): SoundPlan | null {
  const { round } = verifier;
  if (!findings.expectSame('plan-rule', 'model', plan.model, round.terms.model)) return null;
  return unitsAreBids(round, unitsOfPlan(plan), findings) ? verifier.readPlan(plan, findings, without) : null;
}

function unitsAreBids({ bids }: Round, units: number[], findings: Findings): boolean {
  const seen = new Uint8Array(bids.length);
  for (const unit of units) {
    if (unit >= bids.length || seen[unit]) {
      const fault =
        unit >= bids.length
          ? `unit ${unit}, but there are ${bids.length} bids`
          : `${unitName(bids[unit])} twice`;
      findings.add('plan-rule', '', `holds ${fault}`);
      return false;
    }
    seen[unit] = 1;
  }
  return true;
}
