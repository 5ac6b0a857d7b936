import { unitsOfPlan } from '@powergavel/contracts';
import { chunks } from '../chunks';
import { cheapest, type Pending, type PieceResults } from '../clearing/pieces';
import { winningBidders } from '../winners';
import {
  counterfactualResult,
  counterfactualsIn,
  type Findings,
  type LevelResult,
  type Procedure,
} from './procedure';
import type { LevelMarket, Solution, Solver } from './types';

/** How one try at a proof went. */
export interface ProofTry<Found> {
  /** Nothing if the work ran out. */
  found?: Found;
  /** The share of a round's work for proofs that it used. */
  spent: number;
}

/** Finds optima with no other search, where it can. Every method is a pure function of the market and its arguments. */
export interface Prover<HeadStart = unknown> {
  /** The `headStart` is plain JSON, from which the proofs without a bidder start. */
  prove(): ProofTry<{ main: Solution; headStart: HeadStart }>;
  /** Groups the bidders that offer the same units, and so share a proof. */
  alike(bidders: number[]): number[][];
  /** The optimum without each bidder of one group. */
  proveWithout(bidders: number[], main: Solution, headStart: HeadStart): ProofTry<Solution[]>;
}

export interface ProvingSolver extends Solver {
  /** Where a round beyond the exact range may still be proven. */
  prover?: Prover;
}

interface ProofResult extends LevelResult {
  spent?: number;
  headStart?: unknown;
}

const MAIN_KEY = 'prove';

/** Proofs without a bidder run so many at a time, since one that fails makes the rest a waste. */
const WAVE = 6;

/** The share of the progress that the proofs take. The rest is for the search, should they fail. */
const PROOF_SHARE = 0.5;

/**
 * Just beyond the exact range: `prove` for the main plan, then `prove-G` for each group of winners. If any of them
 * runs out of work, the round goes to the search after all.
 */
export class ProofProcedure implements Procedure {
  constructor(
    private readonly market: LevelMarket,
    private readonly prover: Prover,
    private readonly search: Procedure,
  ) {}

  pending(results: PieceResults<ProofResult>): Pending {
    const proofs = this.pendingProofs(results);
    if (proofs) return proofs;
    const { pieces, progress } = this.search.pending(results);
    return {
      pieces,
      progress: { ...progress, fraction: PROOF_SHARE + (1 - PROOF_SHARE) * progress.fraction },
    };
  }

  run(key: string, needed: PieceResults<ProofResult>): ProofResult {
    if (key === MAIN_KEY) {
      const { found, spent } = this.prover.prove();
      return { ...found, spent };
    }
    if (!key.startsWith(MAIN_KEY)) return this.search.run(key, needed);
    const { main, headStart } = needed[MAIN_KEY];
    const bidders = this.groupsOf(main!).get(key)!;
    const { found, spent } = this.prover.proveWithout(bidders, main!, headStart);
    return {
      ...(found && counterfactualResult(found.map((plan, at) => ({ bidder: bidders[at], ...plan })))),
      spent,
    };
  }

  findings(results: PieceResults<ProofResult>): Findings {
    const { main } = results[MAIN_KEY];
    if (!main) return this.search.findings(results);
    const proven = [...this.groupsOf(main).keys()].flatMap((key) => counterfactualsIn(results[key] ?? {}));
    if (this.pendingProofs(results)) return { rule: 'optimal', ...this.bestAmong([main, ...proven]) };
    // What was proven before the work ran out is still the best there is.
    const searched = this.search.findings(results);
    return { ...searched, ...this.bestAmong([main, ...proven, searched.main, ...searched.without.values()]) };
  }

  /** The cheapest of some plans, and for each of its winners the cheapest that has none of its units. */
  private bestAmong(plans: Solution[]): Pick<Findings, 'main' | 'without'> {
    const { market } = this;
    const main = cheapest(plans);
    const bestWithout = (bidder: number): Solution =>
      cheapest(
        plans.filter(({ schedule }) => unitsOfPlan(schedule).every((unit) => market.owner[unit] !== bidder)),
      );
    return {
      main,
      without: new Map(winningBidders(market, main.schedule).map((bidder) => [bidder, bestWithout(bidder)])),
    };
  }

  private groupsOf(main: Solution): Map<string, number[]> {
    const groups = this.prover.alike(winningBidders(this.market, main.schedule));
    return new Map(groups.map((bidders, group) => [`${MAIN_KEY}-${group}`, bidders]));
  }

  /** No pieces once all is proven, and nothing at all once the proofs have failed. */
  private pendingProofs(results: PieceResults<ProofResult>): Pending | undefined {
    if (!(MAIN_KEY in results)) {
      return {
        pieces: [{ key: MAIN_KEY, needs: [] }],
        progress: { stage: 'Proving the best plan', fraction: 0 },
      };
    }
    const { main } = results[MAIN_KEY];
    if (!main) return undefined;
    const keys = [...this.groupsOf(main).keys()];
    let spent = results[MAIN_KEY].spent!;
    for (const wave of chunks(keys, WAVE)) {
      if (spent >= 1) return undefined;
      const pieces = wave.filter((key) => !(key in results)).map((key) => ({ key, needs: [MAIN_KEY] }));
      if (pieces.length > 0) {
        const fraction =
          (PROOF_SHARE * (1 + keys.filter((key) => key in results).length)) / (1 + keys.length);
        return { pieces, progress: { stage: 'Proving the best plan without each winner', fraction } };
      }
      if (wave.some((key) => !results[key].without)) return undefined;
      for (const key of wave) spent += results[key].spent!;
    }
    return { pieces: [], progress: { stage: 'Working out the rewards', fraction: 1 } };
  }
}
