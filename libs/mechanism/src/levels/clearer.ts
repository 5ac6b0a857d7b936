import type { Auction, Outcome } from '@powergavel/contracts';
import type { Clearer } from '../clearing/pieces';
import { exactProcedure } from './exact-procedure';
import type { LevelModel } from './model';
import { buildOutcome, buildPlans } from './outcome';
import type { Findings, LevelResult, LevelResults, Procedure } from './procedure';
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
  const findingsOf = (results: LevelResults): Findings => {
    if (procedure.pending(results).pieces.length > 0) throw new Error('The clearing still has pieces to run');
    return procedure.findings(results);
  };
  return {
    pending: (results) => procedure.pending(results),
    run: (key, needed) => procedure.run(key, needed),
    outcome: (results) => buildOutcome(model, auction, market, findingsOf(results)),
    finish(results) {
      const findings = findingsOf(results);
      return { outcome: buildOutcome(model, auction, market, findings), plans: buildPlans(market, findings) };
    },
  };
}
