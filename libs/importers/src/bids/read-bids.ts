import type { ImportedBids, ReadOptions } from '@powergavel/contracts';
import { fileError, optionError, quote } from '../messages';
import { openSource, type Source } from '../source';
import { headOf, type Table } from '../table/table';
import { CODE_PAGES, dependsOnCodePage, GUESSED_CODE_PAGE } from '../text/decode';
import { isRecord } from '../text/json';
import { type Header, headerAt } from './bid-sheet';
import { type BidReadOptions, checkBids, type DraftBid, type DraftBids } from './check-bids';
import { claimsOf, headingOf } from './headers';
import { jsonDrafts } from './json-bids';
import { isPglibCase, pglibDrafts } from './pglib';
import { isPypsaHeader, pypsaDrafts } from './pypsa';
import { tableDrafts } from './table-bids';

/** A row that names this many fields is a header and no title. */
const FIELDS_OF_A_HEADER = 4;
const HEADER_WITHIN_ROWS = 50;

function fieldCount(names: string[]): number {
  const count = claimsOf(names.filter((name) => /^\D/.test(name)).map(headingOf)).size;
  return count >= 2 && isPypsaHeader(names) ? Math.max(count, FIELDS_OF_A_HEADER) : count;
}

/** The first of the top rows that names the most fields. */
function findHeader(table: Table, leastFields: number): Header | undefined {
  const head = headOf(table).slice(0, HEADER_WITHIN_ROWS);
  const counts: number[] = [];
  for (const { cells } of head) {
    if ((counts.at(-1) ?? 0) > FIELDS_OF_A_HEADER) break;
    counts.push(fieldCount(cells.map(String)));
  }
  const most = Math.max(...counts);
  return most >= leastFields ? headerAt(head, counts.indexOf(most)) : undefined;
}

function draftsOf(source: Source, options: ReadOptions): DraftBids {
  if (source.kind === 'json')
    return isPglibCase(source.json) ? pglibDrafts(source.json) : jsonDrafts(source.json);
  const header = findHeader(source.table, 2);
  if (!header)
    throw fileError('no header was found; a table of bids needs the columns unit, c, D, pMin and pMax');
  const { drafts, notes } = (isPypsaHeader(header.names) ? pypsaDrafts : tableDrafts)(
    source.table,
    header,
    options,
  );
  return { drafts, notes: [...source.notes, ...notes] };
}

/** Only names can differ between code pages, and a wrong guess would put a bid under another name. */
function checkGuessedNames(drafts: DraftBid[]): void {
  for (const { values, line } of drafts) {
    for (const name of isRecord(values) ? [values.bidder, values.unit] : []) {
      if (typeof name !== 'string' || !dependsOnCodePage(name)) continue;
      const cause = `the file is not UTF-8, and the name that is ${quote(name)} in ${GUESSED_CODE_PAGE} differs in other code pages; save the file as UTF-8, or name its encoding`;
      throw optionError('encoding', cause, CODE_PAGES, line);
    }
  }
}

export async function readBids(bytes: Uint8Array, options: BidReadOptions): Promise<ImportedBids> {
  const source = await openSource(
    bytes,
    options,
    (table) => findHeader(table, FIELDS_OF_A_HEADER) !== undefined,
  );
  const { drafts, notes } = draftsOf(source, options);
  if (source.guessedEncoding) {
    checkGuessedNames(drafts);
    notes.push(`The file is not UTF-8, and was read as ${GUESSED_CODE_PAGE}.`);
  }
  return { bids: checkBids(drafts, options), notes };
}
