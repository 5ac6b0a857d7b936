import { BID_ROLES, type FileColumns, type ImportedBids, InputError } from '@powergavel/contracts';
import { isEgretCase, isPglibCase, isUnitCommitmentCase } from '../case-json';
import { fileError, optionError, quote } from '../messages';
import { openSource, type Source } from '../source';
import { columnLabels, mapHint, readMap } from '../table/mapping';
import { samplesOf } from '../table/table';
import { dependsOnCodePage, GUESSED_CODE_PAGE, likelyCodePages, looksGarbled } from '../text/decode';
import { checkBids } from './check-bids';
import { checkCurrency } from './currencies';
import { type BidReadOptions, checkUnitCount, type DraftBid, type DraftBids } from './draft';
import { RoundFitter, START_COST_NOTES } from './fit-to-round';
import { egretDrafts } from './formats/egret';
import { matpowerDrafts } from './formats/matpower';
import { pglibDrafts } from './formats/pglib';
import { isPypsaHeader, pypsaDrafts } from './formats/pypsa';
import { isRtsHeader, rtsDrafts } from './formats/rts-gmlc';
import { unitCommitmentDrafts } from './formats/unit-commitment-jl';
import { jsonDrafts } from './json-bids';
import { assignOwners, unifyBidders } from './owners';
import type { Header } from './table/bid-sheet';
import { headingsOf } from './table/columns';
import { FIELDS_OF_A_HEADER, findHeader, isTransposed, likelyHeader } from './table/find-header';
import { claimsOf, headingOf } from './table/headers';
import { tableDrafts } from './table/table-bids';

type TableSource = Extract<Source, { kind: 'table' }>;

function open(bytes: Uint8Array, options: BidReadOptions): Promise<Source> {
  return openSource(
    bytes,
    options,
    (table) => findHeader(table, FIELDS_OF_A_HEADER, options.map) !== undefined,
  );
}

/** A known format stays itself while `map` only names the bidder or leaves columns out. */
function asKnownFormat(header: Header, map?: string[]): Header | undefined {
  const mapped = readMap(map, columnLabels(header.names), BID_ROLES);
  if ([...mapped.values()].some(({ role }) => role !== 'bidder' && role !== 'ignore')) return undefined;
  const names = header.names.map((name, index) => {
    const role = mapped.get(index)?.role;
    return role === undefined ? name : role === 'bidder' ? role : `ignored: ${name}`;
  });
  return isRtsHeader(names) || isPypsaHeader(names) ? { ...header, names } : undefined;
}

/** The drafts of a format of the field, whose D is always the cost of a start. */
function foreignDrafts(
  source: Source,
  header: Header | undefined,
  options: BidReadOptions,
): DraftBids | undefined {
  if (source.kind === 'matpower') return matpowerDrafts(source.text);
  if (source.kind === 'table') {
    const known = header && asKnownFormat(header, options.map);
    return known && (isRtsHeader(known.names) ? rtsDrafts : pypsaDrafts)(source.table, known, options);
  }
  const { json } = source;
  if (isEgretCase(json)) return egretDrafts(json, options);
  if (isUnitCommitmentCase(json)) return unitCommitmentDrafts(json, options);
  return isPglibCase(json) ? pglibDrafts(json) : undefined;
}

function headerOf({ table }: TableSource, { map }: BidReadOptions): Header | undefined {
  return findHeader(table, 2, map) ?? (map ? likelyHeader(table) : undefined);
}

function draftsOf(source: Source, header: Header | undefined, options: BidReadOptions): DraftBids {
  if (options.map && source.kind !== 'table')
    throw new InputError([
      { field: 'map', message: 'is for the columns of a table, and this file is none', choices: [] },
    ]);
  const foreign = foreignDrafts(source, header, options);
  if (foreign)
    return {
      ...foreign,
      notes: [...foreign.notes, ...(options.model ? START_COST_NOTES[options.model] : [])],
    };
  if (source.kind === 'json') return jsonDrafts(source.json);
  if (source.kind === 'table' && !options.map && isTransposed(source.table))
    throw fileError('the table has a column for each unit; transpose it, so that each unit has a row');
  if (source.kind === 'table' && header) return tableDrafts(source.table, header, options);
  throw fileError(
    `no header was found that is known; a table of bids needs the columns unit, c, D, pMin and pMax, or each named with ${mapHint('ROLE')}`,
  );
}

/** A wrong guess at the code page would put a bid under another name, or hide what a column is. */
function checkGuessedText(
  bytes: Uint8Array,
  texts: unknown[],
  isDoubtful: (text: string) => boolean,
  line?: number,
): void {
  const doubtful = texts.find((text) => typeof text === 'string' && isDoubtful(text));
  if (doubtful === undefined) return;
  const cause = `the file is not UTF-8, and the name that is ${quote(String(doubtful))} in ${GUESSED_CODE_PAGE} differs in other code pages; save the file as UTF-8, or name its encoding`;
  throw optionError('encoding', cause, likelyCodePages(bytes), line);
}

export async function readBids(bytes: Uint8Array, options: BidReadOptions): Promise<ImportedBids> {
  const source = await open(bytes, options);
  const header = source.kind === 'table' ? headerOf(source, options) : undefined;
  if (source.guessedEncoding && source.kind === 'table') {
    const { names = [], line } = header ?? likelyHeader(source.table) ?? {};
    checkGuessedText(bytes, names, looksGarbled, line);
  }
  const read = draftsOf(source, header, options);
  const fitter = new RoundFitter(options);
  const drafts = read.drafts.flatMap((draft): DraftBid | [] => fitter.fit(draft) ?? []);
  checkUnitCount(drafts.length);
  const notes = [...source.notes, ...read.notes, ...fitter.notes];
  if (drafts.length === 0 && read.notes.length > 0)
    throw fileError(`no unit is left to bid. ${notes.join(' ')}`);
  if (source.guessedEncoding) {
    for (const { values, line } of drafts)
      checkGuessedText(bytes, [values?.bidder, values?.unit], dependsOnCodePage, line);
    notes.push(`The file is not UTF-8, and was read as ${GUESSED_CODE_PAGE}.`);
  }
  const { currency, notes: currencyNotes } = checkCurrency(read.currencyMarks ?? [], options);
  notes.push(...currencyNotes, ...unifyBidders(drafts, options.bidder), ...assignOwners(drafts, options));
  return {
    bids: checkBids(drafts, options),
    ...(currency && { currency }),
    notes,
  };
}

/** A table's columns, with what each would be taken for. */
export async function bidColumns(bytes: Uint8Array, options: BidReadOptions): Promise<FileColumns> {
  const source = await open(bytes, options);
  const header =
    source.kind === 'table' ? (findHeader(source.table, 2) ?? likelyHeader(source.table)) : undefined;
  if (!header || asKnownFormat(header)) return { columns: [] };
  let headings = header.names.map(headingOf);
  try {
    ({ headings } = headingsOf(header));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  const claims = [...claimsOf(headings)];
  return {
    columns: columnLabels(header.names).map((name, index) => ({
      name,
      samples: samplesOf(header.sample, index),
      role: claims.find(([, indexes]) => indexes.includes(index))?.[0],
    })),
  };
}
