import type { Auction, Outcome } from '@powergavel/contracts';
import type { Clearer } from '../clearing/pieces';
import { exactProcedure } from './exact-procedure';
import type { LevelModel } from './model';
import { buildClearing } from './outcome';
import type { LevelResult } from './procedure';
import { SearchProcedure } from './search-procedure';
import type { LevelMarket, Solver } from './types';

export function createLevelClearer(
  model: LevelModel,
  auction: Auction,
  market: LevelMarket,
  solver: Solver,
  rule: Outcome['rule'],
): Clearer<LevelResult> {
  const procedure = solver.exact ? exactProcedure(market, solver, rule) : new SearchProcedure(market, solver);
  return {
    pending: (results) => procedure.pending(results),
    run: (key, needed) => procedure.run(key, needed),
    finish(results) {
      if (procedure.pending(results).pieces.length > 0)
        throw new Error('The clearing still has pieces to run');
      return buildClearing(model, auction, market, procedure.findings(results));
    },
  };
}
