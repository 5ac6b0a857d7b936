import { type ColdSchedule, LIMITS } from '@powergavel/contracts';
import type { ProofTry, Prover } from '../../levels/proof-procedure';
import type { Solution } from '../../levels/types';
import { relaxationOf } from '../bound';
import { Ascent } from '../bound/ascent';
import type { Relaxation } from '../bound/relaxation';
import { type Fleet, isFallback, stockWithout } from '../fleet';
import { type Plan, planOfSchedule, solutionOf } from '../plan';
import { OptimumSearch, setsOf } from './optimum';
import { PROOF_ASCENTS, PROOFS } from './tuning';

/** What the proofs without a bidder take from the main one: its prices, and how far its optimum lay above their bound. */
interface HeadStart {
  energy: number[];
  cover: number[];
  gap: number;
}

class PruningProver implements Prover<HeadStart> {
  constructor(private readonly fleet: Fleet) {}

  prove(): ReturnType<Prover<HeadStart>['prove']> {
    const { fleet } = this;
    return this.tryWithin(PROOFS.mainWork, (relaxation, mostWork) => {
      const ascent = new Ascent(relaxation, fleet.stock);
      const found = new OptimumSearch(ascent, mostWork).find(ascent.firstGuess(), PROOF_ASCENTS.main, 0);
      if (!found) return undefined;
      const headStart = {
        energy: Array.from(found.prices.energy),
        cover: Array.from(found.prices.cover),
        gap: found.gap,
      };
      return { main: solutionOf(fleet, found.plan), headStart };
    });
  }

  alike(bidders: number[]): number[][] {
    const groups = new Map<string, number[]>();
    for (const bidder of bidders) {
      const left = stockWithout(this.fleet, bidder).join();
      groups.set(left, [...(groups.get(left) ?? []), bidder]);
    }
    return [...groups.values()];
  }

  proveWithout(bidders: number[], main: Solution, headStart: HeadStart): ProofTry<Solution[]> {
    const { fleet } = this;
    const stock = stockWithout(fleet, bidders[0]);
    const withoutEach = (plan: Plan): Solution[] => bidders.map((bidder) => solutionOf(fleet, plan, bidder));
    const mainPlan = planOfSchedule(fleet, main.schedule as ColdSchedule);
    const spare = stock.slice();
    // Where identical losing units can stand in, the main plan is still there to be had.
    if (mainPlan.every(({ kinds }) => kinds.every((kind) => spare[kind]-- > 0)))
      return { found: withoutEach(mainPlan), spent: 0 };
    return this.tryWithin(PROOFS.workWithout, (relaxation, mostWork) => {
      const ascent = new Ascent(relaxation, stock, main.cost);
      const guess = ascent.guessFrom({
        energy: Float64Array.from(headStart.energy),
        cover: Float64Array.from(headStart.cover),
      });
      const found = new OptimumSearch(ascent, mostWork).find(guess, PROOF_ASCENTS.without, headStart.gap);
      return found && withoutEach(found.plan);
    });
  }

  private tryWithin<Found>(
    work: number,
    find: (relaxation: Relaxation, mostWork: number) => Found | undefined,
  ): ProofTry<Found> {
    const { effort } = this.fleet.market;
    const relaxation = relaxationOf(this.fleet, { mostPeriodWork: PROOFS.mostPeriodWork });
    const found = find(relaxation, effort * work);
    return { found, spent: relaxation.work / (effort * PROOFS.workInAll) };
  }
}

/** Nothing where the round is too large for a proof to be worth trying. */
export function proverOf(fleet: Fleet): Prover | undefined {
  const bidKinds = Array.from(fleet.stock.keys()).filter((kind) => !isFallback(fleet, kind));
  const units = bidKinds.reduce((sum, kind) => sum + fleet.stock[kind], 0);
  const isWorthTrying =
    bidKinds.length <= LIMITS.provenBids &&
    units <= PROOFS.mostUnits &&
    setsOf(fleet, fleet.stock).count <= PROOFS.mostSets;
  return isWorthTrying ? new PruningProver(fleet) : undefined;
}
