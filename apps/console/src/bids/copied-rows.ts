import {
  type BidRevision,
  honouredFields,
  LIMIT_FIELDS,
  type LimitField,
  type Round,
} from '@powergavel/contracts';
import { MODEL_VIEWS } from '../models';
import { counted } from '../text/format';
import { rowOf, type TakenRows } from './draft';
import { LIMIT_LABELS, limitsOf } from './limits/limits';

/** Limits that tell of a day, not of a plant. */
const OF_THE_DAY: LimitField[] = ['available', 'mustProduce', 'initial'];

/** One round's bids as rows for another. A figure that would mean something else there is left for its owner to type. */
export function copiedRows(bids: BidRevision[], from: Round, to: Round): TakenRows {
  const readable = bids.filter(({ sealed }) => !sealed);
  const [before, after] = [MODEL_VIEWS[from.model].charge, MODEL_VIEWS[to.model].charge];
  if (from.currency !== to.currency) {
    throw new Error(
      `That round is in ${from.currency} and this one in ${to.currency}, so its costs cannot be copied.`,
    );
  }
  const notes = [`Copied ${counted(readable.length, 'bid')} from ${from.name}.`];
  if (readable.length < bids.length) {
    notes.push(`Left out: ${counted(bids.length - readable.length, 'bid')} that this key cannot read.`);
  }
  const isSameCharge = before.per === after.per;
  if (!isSameCharge) {
    notes.push(`${after.label} is left empty: that round asked for a ${before.label.toLowerCase()}.`);
  }
  const stated = LIMIT_FIELDS.filter((field) => readable.some((bid) => bid[field] !== undefined));
  const kept = honouredFields(to);
  const named = (fields: LimitField[]): string =>
    fields.map((field) => LIMIT_LABELS[field].toLowerCase()).join(', ');
  const dropped = stated.filter((field) => !kept.includes(field));
  const stale = stated.filter((field) => kept.includes(field) && OF_THE_DAY.includes(field));
  if (dropped.length > 0) notes.push(`Left out, since this round cannot honour them: ${named(dropped)}.`);
  if (stale.length > 0) notes.push(`These are as they were for that round, so check them: ${named(stale)}.`);
  const rows = readable.map((bid) => ({
    ...rowOf({ ...bid, D: isSameCharge ? bid.D : undefined }),
    limits: limitsOf(bid, kept),
  }));
  return { rows, notes };
}
