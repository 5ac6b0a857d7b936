import type { PieceResults } from '../clearing/pieces';
import { changed, type Changes, type Rows } from './rows';

/** Plans are proven to this share of their cost, or to this much money where they cost next to nothing. */
const PROVEN_WITHIN = 1e-7;
const NEGLIGIBLE_COST = 1e-9;

export function closesGap(cost: number, bound: number): boolean {
  return cost - bound <= PROVEN_WITHIN * Math.abs(cost) + NEGLIGIBLE_COST;
}

export interface Figures {
  cost: number;
  /** The Lagrangian bound on it, which a verifier can work out again from its prices. */
  bound: number;
  /** Whether that bound or HiGHS has shown the plan to be optimal. */
  proven: boolean;
}

export interface Details {
  /** By row: those of the plan's dispatch, and those that give the best Lagrangian bound found. */
  prices: number[];
  boundPrices: number[];
  /** MWh of demand unmet and reserve lacking. */
  backstop: number;
}

export interface MainDetails extends Details {
  rows: Rows;
  /** By bidder: the bound that the same prices prove without it. */
  boundsWithout: number[];
}

/** A piece finds either a main plan or some counterfactuals. */
export interface DayAheadResult {
  main?: Figures & {
    /** The bidders that it calls for counterfactuals of. */
    winners: number[];
  };
  without?: (Figures & {
    bidder: number;
    /** Whether a further search is likely to find no better. */
    settled: boolean;
  })[];
  schedules?: {
    main?: MainDetails;
    /** The key of the main plan from which the counterfactuals are changes. */
    base?: string;
    without?: (Details & { changes: Changes })[];
  };
}

export type Results = PieceResults<DayAheadResult>;

export type Found = Figures & Details & { rows: Rows };
export type Main = Figures & MainDetails & { key: string };
export type Counterfactual = Figures & Details & { bidder: number; settled: boolean; rows: () => Rows };

/** In the order of their keys, which no order of arrival changes. */
function inOrder(results: Results): [string, DayAheadResult][] {
  return Object.entries(results).sort(([a], [b]) => (a < b ? -1 : 1));
}

export function mainsIn(results: Results): Main[] {
  return inOrder(results).flatMap(([key, { main, schedules }]) =>
    main ? { key, ...main, ...schedules!.main! } : [],
  );
}

export function counterfactualsIn(results: Results): Counterfactual[] {
  return inOrder(results).flatMap(([, { without = [], schedules }]) =>
    without.map((figures, k) => {
      const { changes, ...details } = schedules!.without![k];
      return {
        ...figures,
        ...details,
        rows: () => changed(results[schedules!.base!].schedules!.main!.rows, changes),
      };
    }),
  );
}
