import { hash } from 'node:crypto';
import { type Bid, power, type RoundTerms, sortBids } from '@powergavel/contracts';
import { demandLaw, type DemandLaw } from './demand';
import { type Band, type Occupancy, occupancyFinder } from './occupancy';
import { ROUNDING, roundingOver } from './rounding';

/** What every plan of a round is costed from. A unit is its index in `bids`. */
export interface Round {
  terms: RoundTerms;
  /** In canonical order. */
  bids: Bid[];
  /** Each bidder's units, in canonical order. */
  unitsOf: Map<string, number[]>;
  /** The order in which output is handed out. */
  meritOrder: number[];
  law: DemandLaw;
  /** The sum of the discount factors over the round's periods. */
  horizon: number;
  /** The share of a figure that rounding may change, with this many units and levels to sum over. */
  rounding: number;
  occupancy(band: Band): Occupancy;
}

export interface Tier {
  /** MW; a null trigger is −∞. */
  startAbove: number;
  stopAtOrBelow: number;
  band: Band;
  units: number[];
}

/** A schedule that is known to be sound enough to cost. */
export type Plan =
  | { model: 'cold-start'; units: number[]; tiers: Tier[] }
  | { model: 'hot-start'; units: number[]; up: number[][] };
export type ColdPlan = Extract<Plan, { model: 'cold-start' }>;
export type HotPlan = Extract<Plan, { model: 'hot-start' }>;

export function roundOf(terms: RoundTerms, offered: Bid[]): Round {
  const bids = sortBids(offered);
  const unitsOf = new Map(bids.map(({ bidder }): [string, number[]] => [bidder, []]));
  bids.forEach(({ bidder }, unit) => unitsOf.get(bidder)!.push(unit));
  const law = demandLaw(terms.demand);
  return {
    terms,
    bids,
    unitsOf,
    meritOrder: meritOrderOf(bids, String(terms.seed)),
    law,
    horizon: horizonOf(terms.discount, terms.periods),
    rounding: ROUNDING + roundingOver(bids.length + law.levels.length),
    occupancy: occupancyFinder(law),
  };
}

function meritOrderOf(bids: Bid[], seed: string): number[] {
  const lots = bids.map(({ bidder, unit }) => hash('sha256', JSON.stringify([seed, bidder, unit])));
  return [...bids.keys()].sort((a, b) => bids[a].c - bids[b].c || (lots[a] < lots[b] ? -1 : 1));
}

/** The sum of the discount factors: that of the first half of the periods gives that of the second. */
function horizonOf(discount: number, periods: number): number {
  if (periods === 0) return 0;
  const half = Math.floor(periods / 2);
  const last = periods % 2 === 1 ? power(discount, periods - 1) : 0;
  return horizonOf(discount, half) * (1 + power(discount, half)) + last;
}

/** The units a hot-start plan runs at a level, as a 0 or 1 for every unit of the round. */
export function commitmentAt({ bids }: Round, { units, up }: HotPlan, level: number): Uint8Array {
  const isUp = new Uint8Array(bids.length);
  let place = 0;
  up[level].forEach((length, run) => {
    // Runs are by turns up and down.
    if (run % 2 === 0) for (let at = place; at < place + length; at++) isUp[units[at]] = 1;
    place += length;
  });
  return isUp;
}
