import { type InputIssue, LIMIT_FIELDS, termsSchema } from '@powergavel/contracts';
import { fileError, printable, quote, throwIfAny } from '../messages';
import { isRecord } from '../text/json';
import { currencyMark } from './currencies';
import { checkUnitCount, type DraftBid, type DraftBids } from './draft';
import { BASIC_FIELDS, BID_FIELDS, claimsOf, type Heading, headingOf } from './table/headers';
import {
  applyScales,
  type BidColumn,
  conversionNotes,
  MONEY_ROLES,
  unknownUnitMessage,
} from './table/scales';

/** An auction file and the output of `import bids` are both lists of bids. */
const KNOWN_BESIDE_BIDS = new Set(['bids', 'notes', ...Object.keys(termsSchema.shape)]);
const MAX_FIELDS = 30;

function listIn(json: unknown): unknown[] {
  if (Array.isArray(json)) return json;
  if (!isRecord(json) || !Array.isArray(json.bids)) {
    throw fileError(
      'the JSON must be a list of bids, an object with such a list as "bids", or a case of pglib-uc, UnitCommitment.jl or Egret',
    );
  }
  const unknown = Object.keys(json).filter((key) => !KNOWN_BESIDE_BIDS.has(key));
  throwIfAny(
    unknown.slice(0, MAX_FIELDS).map((key) => ({ field: printable(key), message: 'is not a known field' })),
  );
  return json.bids;
}

/** Fields may have any name that a table's header may. Unlike a table's extra column, an unknown one is refused. */
function draftOf(
  bid: Record<string, unknown>,
  headingFor: (key: string) => Heading | undefined,
): { draft: DraftBid; notes: string[] } {
  const keys = Object.keys(bid).slice(0, MAX_FIELDS);
  const headings = keys.map(headingFor);
  const claims = claimsOf(headings);
  const values: Record<string, unknown> = {};
  const columns: BidColumn[] = [];
  const faults: InputIssue[] = [];
  keys.forEach((key, index) => {
    const heading = headings[index];
    const rivals = (heading && claims.get(heading.field)) ?? [];
    if (!heading || !rivals.includes(index)) {
      faults.push({ field: printable(key), message: 'is not a known field' });
    } else if (rivals[0] !== index) {
      faults.push({ field: printable(key), message: `repeats ${quote(keys[rivals[0]])}; give one` });
    } else if (heading.scale) {
      values[heading.field] = bid[key];
      columns.push({ field: heading.field, header: key, scale: heading.scale });
    } else faults.push({ field: heading.field, message: unknownUnitMessage(heading.field, key) });
  });
  applyScales(values, columns);
  return { draft: { values, faults, own: LIMIT_FIELDS }, notes: conversionNotes(columns) };
}

/** What only a table's column can be, such as a count of like units, is no field here. */
function fieldHeading(key: string): Heading | undefined {
  const heading = headingOf(key);
  // A limit that is not in our own terms must state its unit.
  const clear =
    heading && (BASIC_FIELDS.includes(heading.field) || heading.own || heading.scale?.unit !== '');
  return clear && BID_FIELDS.includes(heading.field) ? heading : undefined;
}

export function jsonDrafts(json: unknown): DraftBids {
  const list = listIn(json);
  checkUnitCount(list.length);
  const headings = new Map<string, Heading | undefined>();
  const headingFor = (key: string): Heading | undefined => {
    if (!headings.has(key)) headings.set(key, fieldHeading(key));
    return headings.get(key);
  };
  const read = list.map((bid) =>
    isRecord(bid) ? draftOf(bid, headingFor) : { draft: { values: bid as DraftBid['values'] }, notes: [] },
  );
  const priced = [...headings].filter(([, heading]) => heading && MONEY_ROLES.includes(heading.field));
  const marked = [...priced.map(([key]) => key), isRecord(json) ? String(json.currency ?? '') : ''];
  return {
    currencyMarks: marked.flatMap((text) => currencyMark(text, true) ?? []),
    drafts: read.map(({ draft }, index) => ({ ...draft, path: `bids[${index}]` })),
    notes: [...new Set(read.flatMap(({ notes }) => notes))],
  };
}
