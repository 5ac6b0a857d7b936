import type { Clearing, Outcome, Progress } from '@powergavel/contracts';

/** A part of a clearing that any thread or machine can run, given the results that it needs. */
export interface Piece {
  /** Short, of [a-z0-9-] alone, and telling nothing of the bids. */
  key: string;
  needs: string[];
}

/** Plain JSON, in a shape of the model's own. */
export interface PieceResult {
  /** Whatever is bulky. `pending` is never shown it. */
  schedules?: unknown;
  prices?: unknown;
}

export type PieceResults<Result extends PieceResult = PieceResult> = Record<string, Result>;

export interface Pending {
  /** What can run now; nothing once the clearing can be finished. */
  pieces: Piece[];
  progress: Progress;
}

/** One clearing in pieces. Wherever and in whatever order they run, the result is the same. */
export interface Clearer<Result extends PieceResult = PieceResult> {
  /** Loads what the model cannot load at once, such as a solver. It is awaited before every `run`, `finish` and `outcome`. */
  prepare?(): Promise<void>;
  pending(results: PieceResults<Result>): Pending;
  /** `needed` holds just the results that the piece needs. */
  run(key: string, needed: PieceResults<Result>): Result;
  finish(results: PieceResults<Result>): Clearing;
  /** The outcome that `finish` gives, where leaving out the plans saves much memory. */
  outcome?(results: PieceResults<Result>): Outcome;
}

export function neededBy(needs: string[], results: PieceResults): PieceResults {
  return Object.fromEntries(needs.map((key) => [key, results[key]]));
}

/** The little that `pending` reads of the results. A fleet's counterfactual plans run to many megabytes. */
export function outlineResults(results: PieceResults): PieceResults {
  return Object.fromEntries(
    Object.entries(results).map(([key, { schedules, prices, ...outline }]) => [key, outline]),
  );
}

export function cheapest<T extends { cost: number }>(candidates: T[]): T {
  return candidates.reduce((best, candidate) => (candidate.cost < best.cost ? candidate : best));
}
