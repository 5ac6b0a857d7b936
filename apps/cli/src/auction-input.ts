import {
  type Auction,
  auctionSchema,
  type Bid,
  type DemandReadOptions,
  formatCount,
  type ImportedDemand,
  InputError,
  parseInput,
  type ReadOptions,
} from '@powergavel/contracts';
import type { Command } from 'commander';
import { readInputFile } from './input-file';
import { addDemandReadOptions, readOptionsOf } from './read-options';

export interface AuctionOptions extends DemandReadOptions {
  bids?: string;
  demand?: string;
}

type Fields = Record<string, unknown>;

export function addAuctionOptions(command: Command): Command {
  return addDemandReadOptions(
    command
      .option('--bids <file>', 'take the bids from a CSV, xlsx, JSON, pglib-uc or PyPSA file')
      .option('--demand <file>', 'take the demand from a load file'),
  );
}

export function printNotes(file: string, notes: string[]): void {
  for (const note of notes) console.error(`note: ${file}: ${note}`);
}

/** Every bid gets a bidder: the file's, or `options.bidder`, or else its own unit's name. */
export async function loadBids(
  file: string,
  options: ReadOptions & { bidder?: string; reservePrice?: number },
): Promise<{ bids: Bid[]; notes: string[] }> {
  const { readBids } = await import('@powergavel/importers');
  const { bidder, reservePrice } = options;
  const readOptions = { ...readOptionsOf(options), bidder, reservePrice };
  const { bids, notes } = await readInputFile(file, (bytes) => readBids(bytes, readOptions));
  const unowned = bidder === undefined ? bids.filter((bid) => bid.bidder === undefined).length : 0;
  if (unowned > 0) {
    notes.push(
      `Each unit that names no bidder (${formatCount(unowned)} of ${formatCount(bids.length)}) is its own bidder.`,
    );
  }
  return { bids: bids.map((bid) => ({ bidder: bidder ?? bid.unit, ...bid })), notes };
}

/** `options.periodHours` serves a file without times; a file whose times say otherwise is refused. */
export async function loadDemand(file: string, options: DemandReadOptions): Promise<ImportedDemand> {
  const { readDemand } = await import('@powergavel/importers');
  const readOptions = readOptionsOf(options);
  return readInputFile(file, (bytes) => readDemand(bytes, readOptions));
}

function positive(value: unknown): number | undefined {
  return typeof value === 'number' && value > 0 ? value : undefined;
}

async function termsFromLoadFile(file: string, terms: Fields, options: AuctionOptions): Promise<Fields> {
  const stated = positive(terms.periodHours);
  const { series, periodHours, notes } = await loadDemand(file, {
    ...options,
    periodHours: options.periodHours ?? stated,
  });
  if (stated !== undefined && stated !== periodHours) {
    throw new InputError([
      { field: '--period-hours', message: `differs from the auction file's periodHours, ${stated}` },
    ]);
  }
  printNotes(file, notes);
  // Whatever else the file says of a series stays, to be checked with the rest.
  const { kind, levels, transitions, ...settings } = (terms.demand ?? {}) as Fields;
  const replaced = kind === 'markov' || kind === 'binomial';
  const demand = replaced ? { kind: 'history', series } : { ...settings, kind: kind ?? 'history', series };
  return { periods: series.length, periodHours, ...terms, demand };
}

/** The auction in `file`, with its bids and its demand replaced by those of `--bids` and `--demand`. */
export async function loadAuction(file: string, options: AuctionOptions): Promise<Auction> {
  const { isRecord, readJson } = await import('@powergavel/importers');
  let auction = await readInputFile(file, (bytes) => {
    const json = readJson(bytes);
    if (isRecord(json)) return json;
    throw new InputError([{ field: '', message: 'an auction file must be a JSON object' }]);
  });
  if (options.demand !== undefined) auction = await termsFromLoadFile(options.demand, auction, options);
  if (options.bids !== undefined) {
    const reservePrice = positive(auction.reservePrice);
    const { bids, notes } = await loadBids(options.bids, { ...readOptionsOf(options), reservePrice });
    printNotes(options.bids, notes);
    auction = { ...auction, bids };
  }
  return parseInput(auctionSchema, auction);
}
