import type { Bid, Bounds, Outcome, PlanRow, RoundTerms, Schedule } from '@powergavel/contracts';
import type { Account } from '../recompute/account';
import type { MeteredPath } from '../recompute/path';
import type { Round } from '../recompute/round';
import type { Findings } from '../verify/findings';

/** What a plan does in the mean period of its round. */
export interface MeanPeriod {
  /** Times the horizon, its costs are the round's. */
  money: Account;
  /** Time up, energy and starts, which are not discounted. */
  operation: Account;
}

export interface Takings {
  /** For each unit, in the mean period. */
  byUnit: Float64Array;
  /** How far an honest computation of their sum may be from this one. */
  tolerance: number;
}

/** The part of an outcome's row that repeats the plan. */
export type Instructions = Pick<PlanRow, 'startAbove' | 'stopAtOrBelow' | 'upAtLevels' | 'up' | 'output'>;

/** A plan that is known to be sound enough to cost. */
export interface SoundPlan {
  /** In the order of the outcome's rows. */
  units: number[];
  /** One for each of `units`. Levels are as the outcome spells them. */
  instructions(outcome: Outcome): Instructions[];
  meanPeriod(): MeanPeriod;
  /** What each unit would take if all its output were paid each period's marginal price. */
  uniformTakings(outcome: Outcome): Takings;
  /** What it does over a metered path. */
  replay(path: MeteredPath): Account;
  /** Checks the fields that only its model's outcomes have, where it is the main plan. */
  checkOwnFields?(outcome: Outcome, findings: Findings): void;
}

/** Where a plan is a counterfactual: whom it leaves out, and the main plan as the bundle has it. */
export interface Without<Plan> {
  bidder: string;
  main: Plan;
}

/** Lower bounds on the cost of the round. They leave less room for rounding than the engine's do, so they are no lower. */
export interface ProvenBounds {
  main: number;
  /** For each bidder, on the plans without it. */
  without: Map<string, number>;
}

/** One round, as its model sees it. */
export interface RoundVerifier<Plan extends Schedule = Schedule, Prices extends Bounds = Bounds> {
  round: Round;
  /** What the outcome must say of demand. */
  demand: { levels: number[]; shares: ArrayLike<number>; means?: number[] };
  /** The share of its cost by which a plan that is called optimal may be above its bound. */
  provenWithin: number;
  /** The most different bids in a round that the engine can prove optimal. */
  mostProvenBids: number;
  /** What the bundle's prices prove, with no search. Null, after a finding, where they do not fit the round. */
  proveBounds(prices: Prices, findings: Findings): ProvenBounds | null;
  /** Checks a plan, whose units are known to be bids, against the rules. Null where it is too broken to cost. */
  readPlan(plan: Plan, findings: Findings, without?: Without<Plan>): SoundPlan | null;
}

export type ModelVerifier = (terms: RoundTerms, bids: Bid[]) => RoundVerifier;
