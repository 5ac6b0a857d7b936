import type { Outcome } from '@powergavel/contracts';
import {
  boundsIn,
  boundsResult,
  counterfactualResult,
  counterfactualsIn,
  type LevelResult,
  type Procedure,
} from './procedure';
import type { LevelMarket, Solver } from './types';
import { winningBidders } from '../winners';
import { cheapest } from '../clearing/pieces';

const KEY = 'exact';

/** One piece finds the main plan and every counterfactual. The paper's rule works so too, but proves nothing. */
export function exactProcedure(market: LevelMarket, solver: Solver, rule: Outcome['rule']): Procedure {
  return {
    pending: (results) =>
      KEY in results
        ? { pieces: [], progress: { stage: 'Working out the rewards', fraction: 1 } }
        : { pieces: [{ key: KEY, needs: [] }], progress: { stage: 'Searching every plan', fraction: 0 } },

    run(): LevelResult {
      const { main: found, without } = solver.solveExactly();
      // Where optimal plans tie, rounding may leave a counterfactual the cheapest.
      const main = rule === 'optimal' ? cheapest([found, ...without]) : found;
      const winners = winningBidders(market, main.schedule);
      return {
        main,
        ...counterfactualResult(winners.map((bidder) => ({ bidder, ...without[bidder] }))),
        ...(rule === 'paper' && boundsResult(solver.lowerBound(main))),
      };
    },

    findings: ({ [KEY]: result }) => ({
      rule,
      main: result.main!,
      without: new Map(counterfactualsIn(result).map((found) => [found.bidder, found])),
      bounds: boundsIn(result),
    }),
  };
}
