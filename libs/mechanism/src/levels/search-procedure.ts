import { power } from '@powergavel/contracts';
import { chunks } from '../chunks';
import {
  boundsIn,
  boundsResult,
  counterfactualResult,
  counterfactualsIn,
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

/** The share of a typical clearing that goes on the main plan, and that of the rest which each pass takes. */
const MAIN_SHARE = 0.2;
const PASS_SHARE = 0.95;

type Located = Solution & { key: string };

/** How far the results go. Once nothing is pending, it holds the main plan and each bidder's cheapest counterfactual. */
interface Survey extends Pending {
  main?: Located;
  without?: Map<number, Located>;
}

const fractionAt = (pass: number, done: number): number =>
  1 - (1 - MAIN_SHARE) * power(1 - PASS_SHARE, pass) * (1 - PASS_SHARE * done);

/**
 * Beyond the exact range: `search-A` for each attempt, then `bound` beside the batches `without-PASS-B`. If a
 * counterfactual beats the main plan, `adopt-PASS` searches on from it and another pass follows.
 */
export class SearchProcedure implements Procedure {
  constructor(
    private readonly market: LevelMarket,
    private readonly solver: Solver,
  ) {}

  pending(results: LevelResults): Pending {
    const { pieces, progress } = this.survey(results);
    return { pieces, progress };
  }

  run(key: string, needed: LevelResults): LevelResult {
    const { solver } = this;
    const [step, ...numbers] = key.split('-');
    if (step === 'search') return { main: solver.search(undefined, Number(numbers[0])) };
    const [input] = Object.values(needed);
    if (step === 'adopt') {
      const { schedule, cost } = cheapest(counterfactualsIn(input));
      return { main: solver.search({ schedule, cost }) };
    }
    const main = input.main!;
    if (step === 'bound') return boundsResult(solver.lowerBound(main));
    const [pass, batchNumber] = numbers.map(Number);
    const batch = this.batchesFor(main)[batchNumber];
    return counterfactualResult(
      batch.map((bidder) => ({ bidder, ...solver.searchWithout(bidder, main, pass) })),
    );
  }

  findings(results: LevelResults): Findings {
    const { main, without } = this.survey(results);
    const winners = winningBidders(this.market, main!.schedule);
    return {
      rule: 'optimal',
      main: main!,
      without: new Map(winners.map((bidder) => [bidder, without!.get(bidder)!])),
      bounds: boundsIn(results.bound),
    };
  }

  private batchesFor(main: Solution): number[][] {
    const winners = winningBidders(this.market, main.schedule);
    return (
      this.solver.batches?.(winners) ?? chunks(winners, Math.ceil(winners.length / DEFAULT_BATCHES) || 1)
    );
  }

  private survey(results: LevelResults): Survey {
    const attempts = Array.from({ length: this.solver.attempts ?? 1 }, (_, attempt) => `search-${attempt}`);
    const pieces = attempts.filter((key) => !(key in results)).map((key) => ({ key, needs: [] }));
    if (pieces.length > 0) {
      const fraction = MAIN_SHARE * (1 - pieces.length / attempts.length);
      return { pieces, progress: { stage: 'Searching for the plan', fraction } };
    }
    const first = cheapest(attempts.map((key) => ({ key, ...results[key].main! })));
    const survey = this.surveyPasses(results, first);
    if ('bound' in results) return survey;
    const bound: Piece = { key: 'bound', needs: [first.key] };
    const stage = survey.pieces.length > 0 ? survey.progress.stage : 'Proving the bound';
    return { pieces: [bound, ...survey.pieces], progress: { ...survey.progress, stage } };
  }

  private surveyPasses(results: LevelResults, first: Located): Survey {
    const without = new Map<number, Located>();
    for (let pass = 0, main = first; ; pass++) {
      const keys = this.batchesFor(main).flatMap((bidders, batch) =>
        pass < FULL_PASSES || bidders.some((bidder) => !without.has(bidder))
          ? `without-${pass}-${batch}`
          : [],
      );
      const pieces = keys.filter((key) => !(key in results)).map((key) => ({ key, needs: [main.key] }));
      if (pieces.length > 0) {
        const stage = pass === 0 ? 'Searching without each winner' : 'Searching again without each winner';
        return { pieces, progress: { stage, fraction: fractionAt(pass, 1 - pieces.length / keys.length) } };
      }
      for (const key of keys) {
        for (const { bidder, ...found } of counterfactualsIn(results[key])) {
          if (found.cost < (without.get(bidder)?.cost ?? Infinity)) without.set(bidder, { key, ...found });
        }
      }
      const best = cheapest([main, ...without.values()]);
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
