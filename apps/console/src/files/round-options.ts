import type { Round } from '@powergavel/contracts';
import type { Query } from './imports';

/** So that a file of bids keeps what this round honours, and is refused if it is in another currency. */
export function bidReadOptionsOf({ model, demandKind, currency, periods, periodHours }: Round): Query {
  return { model, demandKind, currency, periods, periodHours };
}
