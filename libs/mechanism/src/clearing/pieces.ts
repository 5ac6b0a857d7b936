import type { Progress, Schedule } from '@powergavel/contracts';
import type { Solution } from '../types';

/** A part of a clearing that any thread or machine can run, given the results that it needs. */
export interface Piece {
  /** Short, of [a-z0-9-] alone, and telling nothing of the bids. */
  key: string;
  needs: string[];
}

/** Plain JSON. */
export interface PieceResult {
  main?: Solution;
  /** A lower bound on g. */
  bound?: number;
  /** The cost of the best plan found without each of some bidders. */
  without?: { bidder: number; cost: number }[];
  /** Those plans, in the same order. */
  schedules?: Schedule[];
}

export type PieceResults = Record<string, PieceResult>;

export interface Pending {
  /** What can run now; nothing once the clearing can be finished. */
  pieces: Piece[];
  progress: Progress;
}

/** The little that `pending` reads of the results. A fleet's counterfactual plans run to many megabytes. */
export function outlineResults(results: PieceResults): PieceResults {
  return Object.fromEntries(
    Object.entries(results).map(([key, { schedules, ...outline }]) => [key, outline]),
  );
}

export function cheapest<T extends { cost: number }>(candidates: T[]): T {
  return candidates.reduce((best, candidate) => (candidate.cost < best.cost ? candidate : best));
}

export function counterfactualResult(found: (Solution & { bidder: number })[]): PieceResult {
  return {
    without: found.map(({ bidder, cost }) => ({ bidder, cost })),
    schedules: found.map(({ schedule }) => schedule),
  };
}

export function counterfactualsIn({
  without = [],
  schedules = [],
}: PieceResult): (Solution & { bidder: number })[] {
  return without.map((entry, k) => ({ ...entry, schedule: schedules[k] }));
}
