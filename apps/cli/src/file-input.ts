import type { Bid, DemandReadOptions, ImportedBids, ImportedDemand } from '@powergavel/contracts';
import type { BidReadOptions } from '@powergavel/importers';
import { readInputFile } from './input-file';
import { bidOptionsOf, readOptionsOf } from './read-options';

export type LoadedBids = Omit<ImportedBids, 'bids'> & { bids: Bid[] };

export function printNotes(file: string, notes: string[]): void {
  for (const note of notes) console.error(`note: ${file}: ${note}`);
}

/** Every bid gets a bidder: the file's, or `flags.bidder`, or a made-up one, or else its own unit's name. */
export async function bidsIn(bytes: Uint8Array, flags: BidReadOptions): Promise<LoadedBids> {
  const { readBids } = await import('@powergavel/importers');
  const { bidder, owners = 'each' } = flags;
  const imported = await readBids(bytes, { ...flags, owners });
  return { ...imported, bids: imported.bids.map((bid) => ({ bidder: bidder ?? bid.unit, ...bid })) };
}

export function loadBids(file: string, flags: BidReadOptions): Promise<LoadedBids> {
  const options = { ...flags, ...bidOptionsOf(flags) };
  return readInputFile(file, (bytes) => bidsIn(bytes, options));
}

/** `options.periodHours` serves a file without times; a file whose times say otherwise is refused. */
export async function loadDemand(file: string, options: DemandReadOptions): Promise<ImportedDemand> {
  const { readDemand } = await import('@powergavel/importers');
  const readOptions = readOptionsOf(options);
  return readInputFile(file, (bytes) => readDemand(bytes, readOptions));
}
