import { power } from '@powergavel/contracts';
import { chunks } from '../chunks';
import {
  boundsIn,
  boundsResult,
  counterfactualResult,
  counterfactualAt,
  packedResult,
  type LevelResult,
  type Procedure,
  type Findings,
  type LevelResults,
} from './procedure';
import type { LevelMarket, Solution, Solver } from './types';
import { winningBidders } from '../winners';
import { cheapest, type Pending, type Piece } from '../clearing/pieces';

/**
 * Every counterfactual is searched afresh in this many passes at most. Later ones search only for bidders that have
 * none yet, so the passes end; a counterfactual stays valid whatever the main plan becomes.
 */
const FULL_PASSES = 2;

const DEFAULT_BATCHES = 32;

const REFINE = 'refine';

/** The share of a typical clearing that goes on the main plan, and that of the rest which each pass takes. */
const MAIN_SHARE = 0.2;
const PASS_SHARE = 0.95;

type Located = Solution & { key: string };

/** Where a counterfactual is kept, and what it costs. */
interface Entry {
  key: string;
  place: number;
  cost: number;
}

/** Adds the counterfactuals of some results to each bidder's cheapest so far. */
function keepCheapest(
  entries: Map<number, Entry>,
  results: LevelResults,
  keys: string[],
): Map<number, Entry> {
  for (const key of keys) {
    results[key].without?.forEach(({ bidder, cost }, place) => {
      if (cost < (entries.get(bidder)?.cost ?? Infinity)) entries.set(bidder, { key, place, cost });
    });
  }
  return entries;
}

/** How far the results go. Once nothing is pending, it holds the main plan and each bidder's cheapest counterfactual. */
interface Survey extends Pending {
  main?: Located;
  without?: Map<number, Entry>;
}

const fractionAt = (pass: number, done: number): number =>
  1 - (1 - MAIN_SHARE) * power(1 - PASS_SHARE, pass) * (1 - PASS_SHARE * done);

/**
 * Beyond the exact range: `search-A` for each attempt, then `bound` beside `refine` and the batches `without-PASS-B`.
 * If a counterfactual beats the main plan, `adopt-PASS` searches on from it and another pass follows.
 */
export class SearchProcedure implements Procedure {
  private readonly attempts: string[];

  constructor(
    private readonly market: LevelMarket,
    private readonly solver: Solver,
  ) {
    this.attempts = Array.from({ length: solver.attempts ?? 1 }, (_, attempt) => `search-${attempt}`);
  }

  pending(results: LevelResults): Pending {
    const { pieces, progress } = this.survey(results);
    return { pieces, progress };
  }

  run(key: string, needed: LevelResults): LevelResult {
    const { solver } = this;
    const [step, ...numbers] = key.split('-');
    if (step === 'search') return { main: solver.search(undefined, Number(numbers[0])) };
    if (step === REFINE)
      return { main: solver.refine!(this.attempts.map((attempt) => needed[attempt].main!)) };
    const earlier = keepCheapest(new Map(), needed, Object.keys(needed).sort());
    if (step === 'adopt')
      return { main: solver.search(this.solutionAt(needed, cheapest([...earlier.values()]))) };
    const main = Object.values(needed).find((result) => result.main)!.main!;
    if (step === 'bound') return boundsResult(solver.lowerBound(main));
    const [pass, batchNumber] = numbers.map(Number);
    const batch = this.batchesFor(main)[batchNumber].filter(
      (bidder) => pass < FULL_PASSES || !earlier.has(bidder),
    );
    const found = batch.map((bidder) => {
      const entry = earlier.get(bidder);
      return { bidder, ...solver.searchWithout(bidder, main, pass, entry && this.solutionAt(needed, entry)) };
    });
    return solver.packing ? packedResult(found, main.schedule, solver.packing) : counterfactualResult(found);
  }

  findings(results: LevelResults): Findings {
    const { main, without } = this.survey(results);
    const winners = winningBidders(this.market, main!.schedule);
    return {
      rule: 'optimal',
      main: main!,
      without: new Map(winners.map((bidder) => [bidder, this.solutionAt(results, without!.get(bidder)!)])),
      bounds: boundsIn(results.bound),
    };
  }

  /** Its plan is unpacked at each reading, so that thousands of them are never held at once unless they are wanted. */
  private solutionAt(results: LevelResults, { key, place, cost }: Entry): Solution {
    const { packing } = this.solver;
    return {
      cost,
      get schedule() {
        return counterfactualAt(results[key], place, packing).schedule;
      },
    };
  }

  private batchesFor(main: Solution): number[][] {
    const winners = winningBidders(this.market, main.schedule);
    return (
      this.solver.batches?.(winners) ?? chunks(winners, Math.ceil(winners.length / DEFAULT_BATCHES) || 1)
    );
  }

  private survey(results: LevelResults): Survey {
    const { attempts } = this;
    const pieces = attempts.filter((key) => !(key in results)).map((key) => ({ key, needs: [] }));
    if (pieces.length > 0) {
      const fraction = MAIN_SHARE * (1 - pieces.length / attempts.length);
      return { pieces, progress: { stage: 'Searching for the plan', fraction } };
    }
    const first = cheapest(attempts.map((key) => ({ key, ...results[key].main! })));
    const survey = this.surveyFrom(results, first);
    if ('bound' in results) return survey;
    const bound: Piece = { key: 'bound', needs: [first.key] };
    const stage = survey.pieces.length > 0 ? survey.progress.stage : 'Proving the bound';
    return { pieces: [bound, ...survey.pieces], progress: { ...survey.progress, stage } };
  }

  private surveyFrom(results: LevelResults, bestAttempt: Located): Survey {
    if (!this.solver.refine) return this.surveyPasses(results, bestAttempt);
    if (REFINE in results) return this.surveyPasses(results, { key: REFINE, ...results[REFINE].main! });
    const pieces = [{ key: REFINE, needs: this.attempts }];
    return { pieces, progress: { stage: 'Searching for the plan', fraction: MAIN_SHARE } };
  }

  private surveyPasses(results: LevelResults, first: Located): Survey {
    const without = new Map<number, Entry>();
    for (let pass = 0, main = first; ; pass++) {
      const batches = this.batchesFor(main).flatMap((bidders, batch): Piece[] => {
        if (pass >= FULL_PASSES && bidders.every((bidder) => without.has(bidder))) return [];
        const earlier = new Set(bidders.flatMap((bidder) => without.get(bidder)?.key ?? []));
        return [{ key: `without-${pass}-${batch}`, needs: [main.key, ...earlier] }];
      });
      const keys = batches.map(({ key }) => key);
      const pieces = batches.filter(({ key }) => !(key in results));
      if (pieces.length > 0) {
        const stage = pass === 0 ? 'Searching without each winner' : 'Searching again without each winner';
        return { pieces, progress: { stage, fraction: fractionAt(pass, 1 - pieces.length / keys.length) } };
      }
      keepCheapest(without, results, keys);
      const best = cheapest<Located | Entry>([main, ...without.values()]);
      const fraction = fractionAt(pass, 1);
      if (best === main)
        return { pieces, progress: { stage: 'Working out the rewards', fraction }, main, without };
      const key = `adopt-${pass + 1}`;
      if (!(key in results)) {
        return { pieces: [{ key, needs: [best.key] }], progress: { stage: 'Improving the plan', fraction } };
      }
      main = { key, ...results[key].main! };
    }
  }
}
