import type { Auction, Outcome } from '@powergavel/contracts';
import type { Clearer } from '../clearing/pieces';
import { exactProcedure } from './exact-procedure';
import type { LevelModel } from './model';
import { buildClearing } from './outcome';
import type { LevelResult, Procedure } from './procedure';
import { ProofProcedure, type ProvingSolver } from './proof-procedure';
import { SearchProcedure } from './search-procedure';
import type { LevelMarket } from './types';

function procedureFor(market: LevelMarket, solver: ProvingSolver, rule: Outcome['rule']): Procedure {
  if (solver.exact) return exactProcedure(market, solver, rule);
  const search = new SearchProcedure(market, solver);
  return solver.prover ? new ProofProcedure(market, solver.prover, search) : search;
}

export function createLevelClearer(
  model: LevelModel,
  auction: Auction,
  market: LevelMarket,
  solver: ProvingSolver,
  rule: Outcome['rule'],
): Clearer<LevelResult> {
  const procedure = procedureFor(market, solver, rule);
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
