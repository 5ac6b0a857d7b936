import { type InputIssue, termsSchema } from '@powergavel/contracts';
import { fileError, printable, quote, throwIfAny } from '../messages';
import { isRecord } from '../text/json';
import { checkUnitCount, type DraftBid, type DraftBids } from './check-bids';
import { claimsOf, type Heading, headingOf } from './headers';
import { applyScales, type BidColumn, conversionNotes, unknownUnitMessage } from './scales';

/** An auction file and the output of `import bids` are both lists of bids. */
const KNOWN_BESIDE_BIDS = new Set(['bids', 'notes', ...Object.keys(termsSchema.shape)]);
const MAX_FIELDS = 30;

function listIn(json: unknown): unknown[] {
  if (Array.isArray(json)) return json;
  if (!isRecord(json) || !Array.isArray(json.bids)) {
    throw fileError(
      'the JSON must be a list of bids, an object with such a list as "bids", or a pglib-uc case',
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
  return { draft: { values, faults }, notes: conversionNotes(columns) };
}

export function jsonDrafts(json: unknown): DraftBids {
  const list = listIn(json);
  checkUnitCount(list.length);
  const headings = new Map<string, Heading | undefined>();
  const headingFor = (key: string): Heading | undefined => {
    if (!headings.has(key)) headings.set(key, headingOf(key));
    return headings.get(key);
  };
  const read = list.map((bid) =>
    isRecord(bid) ? draftOf(bid, headingFor) : { draft: { values: bid }, notes: [] },
  );
  return {
    drafts: read.map(({ draft }, index) => ({ ...draft, path: `bids[${index}]` })),
    notes: [...new Set(read.flatMap(({ notes }) => notes))],
  };
}
