import { z } from 'zod';

/** In a plan, a unit is its index among the bids in canonical order (`sortBids`). */
export const unitIndexesSchema = z.array(z.int().min(0));

/** What the rounds, bids and plans of one model may hold. */
export interface ModelContract<Plan> {
  /** The winners, in the order of the outcome's rows. */
  unitsOf(plan: Plan): number[];
}
