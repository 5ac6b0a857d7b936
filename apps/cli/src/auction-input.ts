import {
  type Auction,
  auctionSchema,
  type BidFileOptions,
  currencySchema,
  demandKindSchema,
  type DemandReadOptions,
  firmKey,
  formatCount,
  type ImportedDemand,
  InputError,
  LOAD_ROLES,
  type Model,
  MODELS,
  modelSchema,
  parseInput,
  parseMapping,
  roundTermsSchema,
  termsSchema,
} from '@powergavel/contracts';
import type { BidReadOptions } from '@powergavel/importers';
import { type Command, InvalidArgumentError } from 'commander';
import { bidsIn, loadBids, type LoadedBids, loadDemand, printNotes } from './file-input';
import { naming, readInputFile } from './input-file';
import { addBidFileOptions, addDemandReadOptions, modelOption, ownersOption } from './read-options';

export interface AuctionOptions extends DemandReadOptions, BidFileOptions {
  bids?: string;
  demand?: string;
  model?: Model;
  reservePrice?: number;
  owners?: number;
}

type Fields = Record<string, unknown>;

/** An auction's fields so far, with what reading its files assumed or left out. */
interface Reading {
  fields: Fields;
  notes: string[];
}

/** A unit commitment case has neither a reserve price nor owners. These are the benchmarks'. */
const CASE_DEFAULTS = { model: 'day-ahead', reservePrice: 10_000, owners: 20 } as const;
/** Terms that a server's round has beside an auction's, which bear on no clearing. */
const SERVER_TERMS = Object.keys(roundTermsSchema.shape).filter((name) => !(name in termsSchema.shape));

function parsePrice(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('It must be a number above 0.');
}

export function addAuctionOptions(command: Command): Command {
  command
    .option('--bids <file>', 'take the bids from a table, from JSON, or from a file of generators')
    .option('--demand <file>', 'take the demand from a load file')
    .addOption(modelOption("in place of the auction file's; day-ahead for a unit commitment case"))
    .option(
      '--reserve-price <price>',
      "in place of the auction file's; 10000 for a unit commitment case",
      parsePrice,
    )
    .addOption(ownersOption('; 20 for a unit commitment case'));
  return addBidFileOptions(addDemandReadOptions(command));
}

function positive(value: unknown): number | undefined {
  return typeof value === 'number' && value > 0 ? value : undefined;
}

/** A model that is not known is refused later, with the rest of the terms. */
function modelOf({ model }: Fields): Model {
  return modelSchema.safeParse(model).data ?? termsSchema.shape.model.parse(undefined);
}

/** With two files, a mapping goes to the one that has its role, and a column to ignore is among the bids. */
export function mapFor(file: 'bids' | 'demand', { map, bids, demand }: AuctionOptions): string[] | undefined {
  if (bids === undefined || demand === undefined) return map;
  const roleOf = (text: string): string => parseMapping(text)?.role.toLowerCase() ?? 'ignore';
  const own = map?.filter(
    (text) => (roleOf(text) !== 'ignore' && roleOf(text) in LOAD_ROLES) === (file === 'demand'),
  );
  return own?.length ? own : undefined;
}

/** The load becomes the kind of demand that the terms name, or else the first that their model takes. */
function withLoad(terms: Fields, load: ImportedDemand): Reading {
  const { series, spinningReserve, periodHours } = load;
  const { kind: given, levels, transitions, ...settings } = (terms.demand ?? {}) as Fields;
  const replaced = given === 'markov' || given === 'binomial';
  const kind = given === undefined || replaced ? MODELS[modelOf(terms)].demandKinds[0] : given;
  const holdsReserve = kind === 'profile';
  // Whatever else the terms say of a series stays, to be checked with the rest.
  const demand = {
    ...(!replaced && settings),
    kind,
    series,
    ...(holdsReserve && spinningReserve && { spinningReserve }),
  };
  const dropped = !holdsReserve && spinningReserve?.some((mw) => mw > 0);
  return {
    fields: { periods: series.length, periodHours, ...terms, demand },
    notes: [
      ...load.notes,
      ...(dropped ? ['The spinning reserve was left out, as only a day-ahead round holds one.'] : []),
    ],
  };
}

async function withLoadFile(file: string, terms: Fields, options: AuctionOptions): Promise<Reading> {
  const stated = positive(terms.periodHours);
  const load = await loadDemand(file, {
    ...options,
    map: mapFor('demand', options),
    periodHours: options.periodHours ?? stated,
  });
  if (stated !== undefined && stated !== load.periodHours) {
    throw new InputError([
      { field: '--period-hours', message: `differs from the auction file's periodHours, ${stated}` },
    ]);
  }
  return withLoad(terms, load);
}

/** The round that bids are read for, as far as the terms are sound. */
function roundOf(terms: Fields): BidReadOptions {
  return {
    model: modelOf(terms),
    demandKind: demandKindSchema.safeParse((terms.demand as Fields | undefined)?.kind).data,
    currency: currencySchema.safeParse(terms.currency).data,
    periods: termsSchema.shape.periods.safeParse(terms.periods).data,
    periodHours: termsSchema.shape.periodHours.safeParse(terms.periodHours).data,
    reservePrice: positive(terms.reservePrice),
  };
}

/** Terms that name no currency take that of the bids, so that euros are never shown as dollars. */
function withBids(terms: Fields, { bids, currency, notes }: LoadedBids): Reading {
  const byDefault = termsSchema.shape.currency.parse(undefined);
  if (terms.currency !== undefined || currency === undefined || currency === byDefault)
    return { fields: { ...terms, bids }, notes };
  const taken = `The terms name no currency, so the round is in the bids' ${currency}, and not in ${byDefault}.`;
  return { fields: { ...terms, currency, bids }, notes: [...notes, taken] };
}

/** A case of pglib-uc, UnitCommitment.jl or Egret, with its own demand and reserves unless a load file replaces them. */
async function caseTerms(bytes: Uint8Array, options: AuctionOptions): Promise<Reading> {
  const { readDemand } = await import('@powergavel/importers');
  const {
    model = CASE_DEFAULTS.model,
    reservePrice = CASE_DEFAULTS.reservePrice,
    pricesIn: currency,
  } = options;
  const terms = { model, reservePrice, ...(currency && { currency }) };
  const { fields, notes } =
    options.demand === undefined ? withLoad(terms, await readDemand(bytes)) : { fields: terms, notes: [] };
  const taken = `The case was taken as a ${model} round with a reserve price of ${formatCount(reservePrice)}; --model, --reserve-price and --owners change it.`;
  return { fields, notes: [taken, ...notes] };
}

function auctionTerms(json: Fields, { model, reservePrice }: AuctionOptions): Reading {
  const unused = SERVER_TERMS.filter((name) => name in json);
  const fields = Object.fromEntries(Object.entries(json).filter(([name]) => !unused.includes(name)));
  return {
    fields: { ...fields, ...(model && { model }), ...(reservePrice && { reservePrice }) },
    notes:
      unused.length > 0
        ? [`These terms bear only on a server's round, and were not used: ${unused.join(', ')}.`]
        : [],
  };
}

/** An auction file names its bidders exactly, as a bundle does, so like names are pointed out and not joined. */
function likeNameNotes({ bids }: Auction): string[] {
  const names = [...new Set(bids.map(({ bidder }) => bidder))];
  const lastOfFirm = new Map(names.map((name) => [firmKey(name), name]));
  const like = names.find((name) => lastOfFirm.get(firmKey(name)) !== name);
  if (like === undefined) return [];
  return [
    `"${like}" and "${lastOfFirm.get(firmKey(like))}" are two bidders here; given with --bids, they would be one.`,
  ];
}

/** The auction in `file`, with its bids and its demand replaced by those of `--bids` and `--demand`. */
export async function loadAuction(
  file: string,
  options: AuctionOptions,
): Promise<{ auction: Auction; notes: string[] }> {
  const { isCaseJson, isRecord, readJson, gunzipped } = await import('@powergavel/importers');
  const notes: string[] = [];
  const take = (source: string, reading: Reading): Fields => {
    printNotes(source, reading.notes);
    notes.push(...reading.notes);
    return reading.fields;
  };
  const { reading, caseBytes } = await readInputFile(file, async (bytes) => {
    const json = readJson(gunzipped(bytes));
    if (!isRecord(json))
      throw new InputError([{ field: '', message: 'an auction file must be a JSON object' }]);
    return isCaseJson(json)
      ? { reading: await caseTerms(bytes, options), caseBytes: bytes }
      : { reading: auctionTerms(json, options) };
  });
  let fields = take(file, reading);
  if (options.demand !== undefined)
    fields = take(options.demand, await withLoadFile(options.demand, fields, options));
  const { bids: bidFile, owners = CASE_DEFAULTS.owners, pricesIn } = options;
  const read =
    bidFile === undefined
      ? caseBytes && (await naming(file, () => bidsIn(caseBytes, { ...roundOf(fields), owners, pricesIn })))
      : await loadBids(bidFile, { ...options, ...roundOf(fields), map: mapFor('bids', options) });
  if (read) fields = take(bidFile ?? file, withBids(fields, read));
  const auction = parseInput(auctionSchema, fields);
  take(file, { fields, notes: read ? [] : likeNameNotes(auction) });
  return { auction, notes };
}
