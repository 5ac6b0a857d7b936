import { LIMITS } from '@powergavel/contracts';
import type { Ascent } from './ascent';
import { type Corridor, type Fork, sharpestFork, split, widestCorridor } from './corridor';
import { boundOf, type Prices, type Valuation } from './relaxation';
import { AFTER_A_FORK, FORKING, type Pace } from './tuning';

/** The plans within one corridor, and the best prices found for them. */
export interface Branch {
  corridor: Corridor;
  prices: Prices;
  valuation: Valuation;
  /** No plan in the corridor costs less. */
  bound: number;
  /** Once its prices have been climbed: the MW that took each pair. Until then it has those of the branch before. */
  mwByPair?: Float64Array;
  forked?: { fork: Fork; halves: Branch[] };
}

/** Where forking must end. */
export interface ForkLimits {
  /** The cost of the best plan known, or a guess at it. */
  cost: number;
  /** The relaxation's count of work. */
  work: number;
  branches: number;
  /** The gap that is narrow enough, at an effort of 1. */
  enough?: number;
}

/** All plans, parted by forks. Each is in one of the last branches, so the least of their bounds holds for all. */
export class Tree {
  readonly root: Branch;
  /** The branches that are not forked, the weakest first. */
  readonly leaves: Branch[];

  constructor(
    private readonly ascent: Ascent,
    guess: Prices,
    pace: Pace,
  ) {
    // Prices of nothing prove that no plan costs less than its units are paid to run. An ascent must beat that.
    const nothing = { energy: guess.energy.map(() => 0), cover: guess.cover.map(() => 0) };
    this.root = this.branchOf(widestCorridor(guess.cover.length), nothing);
    this.climb(this.root, guess, pace);
    this.leaves = [this.root];
  }

  /** Every unit has a reply in every branch, so a tree proves a bound for any stock. */
  boundFor(stock: Int32Array): number {
    return Math.min(...this.leaves.map(({ valuation }) => boundOf(valuation, stock)));
  }

  /** Works on whichever branch is the weakest: it climbs its prices if they are not its own, and otherwise forks it. */
  grow({ cost, work, branches, enough = FORKING.narrowGap }: ForkLimits): void {
    const { leaves, ascent } = this;
    const { effort } = ascent.relaxation.fleet.market;
    const narrowGap = (enough / effort) * Math.abs(cost);
    const gapsAtForks: number[] = [];
    while (ascent.relaxation.work < work && cost - leaves[0].bound > narrowGap) {
      const weakest = leaves[0];
      if (weakest.mwByPair) {
        const gap = cost - weakest.bound;
        const hasStalled =
          gap > (1 - FORKING.leastGain) * (gapsAtForks.at(-effort * FORKING.patience) ?? Infinity);
        const fork = sharpestFork(weakest.mwByPair, weakest.prices.cover.length);
        if (!fork || hasStalled || leaves.length >= Math.min(branches, LIMITS.boundBranches)) return;
        gapsAtForks.push(gap);
        const halves = split(weakest.corridor, fork).map((half) => this.branchOf(half, weakest.prices));
        weakest.forked = { fork, halves };
        leaves.splice(0, 1, ...halves);
      } else this.climb(weakest, weakest.prices, AFTER_A_FORK);
      leaves.sort((a, b) => a.bound - b.bound);
    }
  }

  private branchOf(corridor: Corridor, prices: Prices): Branch {
    const valuation = this.ascent.relaxation.evaluate(prices, corridor);
    return { corridor, prices, valuation, bound: boundOf(valuation, this.ascent.stock) };
  }

  private climb(branch: Branch, from: Prices, pace: Pace): void {
    const { prices, mwByPair } = this.ascent.climb(from, branch.corridor, pace);
    const climbed = this.branchOf(branch.corridor, prices);
    Object.assign(branch, climbed.bound > branch.bound ? climbed : {}, { mwByPair });
  }
}
