import { z } from 'zod';
import type { BidValues } from '../bid';
import type { Demand, DemandKind } from '../demand';
import type { Fault, LimitField } from '../operating-limits';
import type { Basis } from '../settlement';

/** In a plan, a unit is its index in `unitsOnOffer`. */
export const unitIndexesSchema = z.array(z.int().min(0));

/** As much of a round as its bids are checked against. */
export interface Setting {
  periods: number;
  periodHours: number;
  reservePrice: number;
  demandKind: DemandKind;
}

export const LEVEL_DEMAND_KINDS: DemandKind[] = ['history', 'fitted', 'markov', 'binomial'];

/** What the rounds, bids and plans of one model may hold. */
export interface ModelContract<Plan> {
  /** The first is the kind that a load file becomes. */
  demandKinds: DemandKind[];
  /** The optional fields of a bid that it honours. Any other is refused by name. */
  limitFields: LimitField[];
  /** Those of them that it honours only where demand is a history. */
  historyFields: LimitField[];
  /** The bases on which it is settled. */
  bases: Basis[];
  /** The most units in a round of so many periods, fallbacks apart. */
  mostUnits(periods: number): number;
  termFaults?(terms: { periods: number; demand: Demand }): Fault[];
  /** For a bid that is well formed and has no field that the model lacks. */
  bidFaults?(bid: BidValues, setting: Setting): Fault[];
  /** The winners, in the order of the outcome's rows. */
  unitsOf(plan: Plan): number[];
}
