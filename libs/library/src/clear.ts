import { z } from 'zod';
import {
  type Auction,
  auctionSchema,
  type Bid,
  type LimitField,
  type Outcome,
  outcomeSchema,
  parseInput,
  type Plans,
  type termsSchema,
} from '@powergavel/contracts';
import { clear as clearChecked, clearAsync as clearCheckedAsync } from '@powergavel/mechanism';

/** The optional fields of a bid, such as `steps` and `minUpHours`. A round refuses those that its model cannot honour. */
export type OperatingLimits = Pick<Bid, LimitField>;

export type BidInput = {
  bidder: string;
  unit: string;
  /** Energy cost per MWh. */
  c: number;
  /** Cost of one start; in a hot-start round, the standby charge each period. */
  D: number;
  /** No-load cost per hour up; 0 if left out. */
  b?: number;
} & OperatingLimits &
  ({ pMin: number } | { p_min: number }) &
  ({ pMax: number } | { p_max: number });

/** What an auction file holds. */
export type AuctionInput = z.input<typeof termsSchema> & { bids: readonly BidInput[] };

export interface ClearOptions {
  /** `paper` follows the paper's own cold-start procedure, for study: it rewards lying. */
  rule?: 'optimal' | 'paper';
}

/** Plain JSON: it may be stored, and settled later. */
export interface Clearing {
  /** The auction as it was read, with every default filled in. */
  auction: Auction;
  outcome: Outcome;
  /** The chosen plan, and the plan without each winning bidder. */
  plans: Plans;
}

const optionsSchema = z.strictObject({ rule: outcomeSchema.shape.rule.optional() });

/**
 * Chooses the plan of least expected cost and works out the Groves rewards, on the calling thread.
 * A day-ahead round needs `clearAsync`.
 *
 * @throws {InputError} naming each field that is wrong.
 */
export function clear(auction: AuctionInput, options: ClearOptions = {}): Clearing {
  const checked = parseInput(auctionSchema, auction);
  return { auction: checked, ...clearChecked(checked, parseInput(optionsSchema, options)) };
}

/**
 * As `clear`, for a round of any model. It waits for the day-ahead solver to load, and then works on the calling thread.
 *
 * @throws {InputError} naming each field that is wrong.
 */
export async function clearAsync(auction: AuctionInput, options: ClearOptions = {}): Promise<Clearing> {
  const checked = parseInput(auctionSchema, auction);
  return { auction: checked, ...(await clearCheckedAsync(checked, parseInput(optionsSchema, options))) };
}
