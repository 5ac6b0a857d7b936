import type {
  Auction,
  Clearing,
  KeptPath,
  PathPeriod,
  Schedule,
  Settled,
  SettlementRequest,
} from '@powergavel/contracts';
import type { Clearer } from './clearing/pieces';

/** The mathematics of one model. */
export interface Mechanism {
  createClearer(auction: Auction): Clearer;
  /** Where the paper has a procedure of its own for the model. */
  createPaperClearer?(auction: Auction): Clearer;
  /** How many paths show the spread of its results. */
  usualPaths: number;
  /** Refuses what the model cannot settle. */
  checkRequest?(periods: number, request: SettlementRequest): void;
  /** The request has been checked against the round. */
  settle(auction: Auction, clearing: Clearing, request: SettlementRequest): Settled;
  /** The periods of a kept path, from the one numbered `from`. */
  replayPath(auction: Auction, plan: Schedule, path: KeptPath, from: number): Iterable<PathPeriod>;
}
