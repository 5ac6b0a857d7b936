import type { Fleet } from '../fleet';
import type { PriceGrid } from '../price-grid';

/** What the parts of one search share. */
export interface Space {
  readonly fleet: Fleet;
  readonly grid: PriceGrid;
  /** How many units of each kind may be used. */
  readonly stock: Int32Array;
  /** Steps counted so far, each about a nanosecond's worth. Searches stop on this, never on the clock. */
  work: number;
}
