import type { DemandReadOptions, ImportedBids, ImportedDemand } from '@powergavel/contracts';
import type { BidReadOptions } from './bids/check-bids';

export { checkSize } from './messages';
export { isRecord, readJson } from './text/json';
export { decodeUnicode } from './text/unicode';
export { awardsCsv, bidTemplateCsv, ledgerCsv, pathCsv, planCsv, scheduleCsv } from './write-csv';
export type { BidReadOptions };

// The readers load on first use, so that a command given plain JSON does not wait for their libraries.

/** Bids from CSV, xlsx, JSON, pglib-uc or PyPSA, told apart by content. Throws `InputError` with every bad row. */
export async function readBids(bytes: Uint8Array, options: BidReadOptions = {}): Promise<ImportedBids> {
  return (await import('./bids/read-bids')).readBids(bytes, options);
}

/** A series in MW, oldest first and without gaps, from CSV, xlsx or JSON. Throws `InputError` otherwise. */
export async function readDemand(
  bytes: Uint8Array,
  options: DemandReadOptions = {},
): Promise<ImportedDemand> {
  return (await import('./demand/read-demand')).readDemand(bytes, options);
}
