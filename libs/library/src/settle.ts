import { z } from 'zod';
import {
  auctionSchema,
  InputError,
  outcomeSchema,
  parseInput,
  type PathPeriod,
  plansSchema,
  settlementRequestSchema,
  type SettlementResult,
  unitKey,
  unitsOfPlan,
  unitsOnOffer,
} from '@powergavel/contracts';
import { replayPath, settle as settleChecked } from '@powergavel/mechanism';
import type { Clearing } from './clear';

/** Simulated demand, `{kind: 'simulated', paths, seed}`, or metered, `{kind: 'metered', series}`. */
export type SettlementInput = z.input<typeof settlementRequestSchema>;

export interface Settlement {
  result: SettlementResult;
  /** The metered series, or the first simulated path, period by period. Each is worked out as it is asked for. */
  path: Iterable<PathPeriod>;
}

const clearingSchema = z.object({ auction: auctionSchema, outcome: outcomeSchema, plans: plansSchema });

/** Catches parts of different clearings put together. It does not check the figures: `verifyBundle` does that. */
function belongsTogether({ auction, outcome, plans }: Clearing): boolean {
  const bids = unitsOnOffer(auction);
  const bidders = [...new Set(auction.bids.map(({ bidder }) => bidder))];
  const schedules = [plans.main, ...plans.counterfactuals.map(({ schedule }) => schedule)];
  const same = (a: string[], b: string[]): boolean =>
    a.length === b.length && a.every((item, at) => item === b[at]);
  return (
    schedules.every(
      (plan) => plan.model === auction.model && unitsOfPlan(plan).every((unit) => unit < bids.length),
    ) &&
    same(
      unitsOfPlan(plans.main)
        .filter((unit) => unit < auction.bids.length)
        .map((unit) => unitKey(bids[unit])),
      outcome.plan.map(unitKey),
    ) &&
    same(outcome.awards.map(({ bidder }) => bidder).sort(), bidders.sort())
  );
}

/**
 * Runs a clearing's plan over simulated or metered demand, and works out who owes what.
 *
 * @throws {InputError} naming each field that is wrong.
 */
export function settle(clearing: Clearing, request: SettlementInput): Settlement {
  const checked = parseInput(clearingSchema, clearing);
  if (!belongsTogether(checked))
    throw new InputError([
      { field: 'auction', message: 'is not the one that this outcome and these plans are for' },
    ]);
  const { auction, plans } = checked;
  const { result, path } = settleChecked(auction, checked, parseInput(settlementRequestSchema, request));
  return {
    result,
    path: { [Symbol.iterator]: () => replayPath(auction, plans.main, path, 0)[Symbol.iterator]() },
  };
}
