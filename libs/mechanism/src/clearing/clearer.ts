import { type Auction, type Clearing, InputError, type Outcome } from '@powergavel/contracts';
import { createColdStartSolver } from '../cold-start';
import { createHotStartSolver } from '../hot-start';
import { createMarket } from '../market';
import { createPaperSolver } from '../paper-rule';
import type { Market, ProgressListener, Solver } from '../types';
import { exactProcedure } from './exact-procedure';
import { buildClearing, type Findings } from './outcome';
import type { Pending, PieceResult, PieceResults } from './pieces';
import { SearchProcedure } from './search-procedure';

/** It changes whenever the same auction could clear differently. */
export const ENGINE_VERSION = '1.1.0';

export interface ClearOptions {
  /** `paper` follows the paper's own cold-start procedure, for study: it rewards lying. */
  rule?: Outcome['rule'];
  onProgress?: ProgressListener;
}

/** One clearing in pieces. Wherever and in whatever order they run, the result is the same. */
export interface Clearer {
  pending(results: PieceResults): Pending;
  /** `needed` holds just the results that the piece needs. */
  run(key: string, needed: PieceResults): PieceResult;
  finish(results: PieceResults): Clearing;
}

export interface Procedure extends Omit<Clearer, 'finish'> {
  findings(results: PieceResults): Findings;
}

function solverFor({ model }: Auction, market: Market, rule: Outcome['rule']): Solver {
  if (rule === 'optimal')
    return model === 'cold-start' ? createColdStartSolver(market) : createHotStartSolver(market);
  if (model === 'cold-start') return createPaperSolver(market);
  throw new InputError([{ field: 'rule', message: "the paper's rule is for cold-start rounds alone" }]);
}

export function clearerWith(
  auction: Auction,
  market: Market,
  solver: Solver,
  rule: Outcome['rule'],
): Clearer {
  const procedure = solver.exact ? exactProcedure(market, solver, rule) : new SearchProcedure(market, solver);
  return {
    pending: (results) => procedure.pending(results),
    run: (key, needed) => procedure.run(key, needed),
    finish(results) {
      if (procedure.pending(results).pieces.length > 0)
        throw new Error('The clearing still has pieces to run');
      return buildClearing(auction, market, procedure.findings(results));
    },
  };
}

export function createClearer(auction: Auction, rule: Outcome['rule'] = 'optimal'): Clearer {
  const market = createMarket(auction);
  return clearerWith(auction, market, solverFor(auction, market, rule), rule);
}

export function neededBy(needs: string[], results: PieceResults): PieceResults {
  return Object.fromEntries(needs.map((key) => [key, results[key]]));
}

export function runInTurn(clearer: Clearer, onProgress?: ProgressListener): Clearing {
  const results: PieceResults = {};
  for (;;) {
    const { pieces, progress } = clearer.pending(results);
    onProgress?.(progress);
    if (pieces.length === 0) return clearer.finish(results);
    const [{ key, needs }] = pieces;
    results[key] = clearer.run(key, neededBy(needs, results));
  }
}

/** Clears an auction on the calling thread. */
export function clear(auction: Auction, { rule, onProgress }: ClearOptions = {}): Clearing {
  return runInTurn(createClearer(auction, rule), onProgress);
}
