import { z } from 'zod';
import { LIMITS } from './limits';
import { boundedList } from './primitives';

/** Taken off a bound, as a share of the sizes of its terms, so that rounding cannot lift it above the optimum. */
export const BOUND_ALLOWANCE = 1e-9;

export const boundPricesSchema = z.array(z.number().min(0));

/** A tree that parts plans into cases, written out flat: a fork, then all of its first half, then all of its second. */
export const boundTreeSchema = boundedList(
  z.array(z.union([z.number().min(0), z.array(z.int().min(0)).length(2)])),
  2 * LIMITS.boundBranches - 1,
  'forks and branches',
);
export type BoundTree = z.output<typeof boundTreeSchema>;
