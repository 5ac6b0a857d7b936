import { InputError } from './input-error';
import type { SettlementRequest } from './settlement';

export type MeteredRequest = Extract<SettlementRequest, { kind: 'metered' }>;

/** A metered settlement of a run of the round's own periods: binding, or a trial of what would be booked. */
export type StretchRequest = MeteredRequest & { from: number };

export function isStretch(request: SettlementRequest): request is StretchRequest {
  return request.kind === 'metered' && request.from !== undefined;
}

/** A stretch that is well formed, but does not fit those that are booked. */
export class StretchConflict extends InputError {
  constructor(field: string, message: string) {
    super([{ field, message }]);
  }
}
