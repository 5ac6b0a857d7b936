import type { DemandReadOptions, FileColumns, ImportedBids, ImportedDemand } from '@powergavel/contracts';
import type { BidReadOptions } from './bids/draft';

export { isCaseJson } from './case-json';
export { checkSize } from './messages';
export { gunzipped } from './text/gzip';
export { isRecord, readJson } from './text/json';
export { decodeUnicode } from './text/unicode';
export { awardsCsv, bidTemplateCsv, ledgerCsv, pathCsv, planCsv, scheduleCsv } from './write-csv';
export { demandCsv } from './write-demand';
export { statementCsv } from './write-statements';
export type { BidReadOptions };

// The readers load on first use, so that a command given plain JSON does not wait for their libraries.

/** Bids from a table, JSON or a format of the field, told apart by content. Throws `InputError` with every bad row. */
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

/** The columns of a table of bids with their first cells, for a user to say what each is. */
export async function readBidColumns(bytes: Uint8Array, options: BidReadOptions = {}): Promise<FileColumns> {
  return (await import('./bids/read-bids')).bidColumns(bytes, options);
}

/** The same for a load file. */
export async function readDemandColumns(
  bytes: Uint8Array,
  options: DemandReadOptions = {},
): Promise<FileColumns> {
  return (await import('./demand/read-demand')).demandColumns(bytes, options);
}
