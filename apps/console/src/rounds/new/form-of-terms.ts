import { type NewRound, newRoundSchema, parseInput } from '@powergavel/contracts';
import { DateTime } from 'luxon';
import { MODEL_VIEWS } from '../../models';
import { typedText } from '../../text/typed';
import { BLANK_FORM, type RoundForm } from './round-form';

export interface CopiedTerms {
  form: RoundForm;
  notes: string[];
}

function formOf(terms: NewRound): RoundForm {
  return {
    ...BLANK_FORM,
    model: terms.model,
    periods: typedText(terms.periods),
    periodHours: typedText(terms.periodHours),
    discount: typedText(terms.discount),
    reservePrice: typedText(terms.reservePrice),
    currency: terms.currency,
    maxUnitsPerBidder: typedText(terms.maxUnitsPerBidder),
    effort: typedText(terms.effort),
    seed: String(terms.seed ?? ''),
    fallbacks: (terms.fallbacks ?? []).map(({ name, c, pMax }) => ({
      name,
      c: typedText(c),
      pMax: typedText(pMax),
    })),
    ...MODEL_VIEWS[terms.model].demand.fill(terms),
  };
}

/** Fills the form from a round's terms or an auction file. Throws an `InputError` where they are not sound. */
export function copyTerms({ bids, name, ...stated }: Record<string, unknown>, origin: string): CopiedTerms {
  // Terms have no name, and the form asks for one.
  const terms = parseInput(newRoundSchema, { ...stated, name: name ?? 'unnamed' });
  const form = { ...formOf(terms), name: name === undefined ? '' : terms.name };
  const notes = [`The form holds the terms of ${origin}.`];
  if (bids !== undefined) notes.push('Its bids are left out: each bidder places its own.');
  if (terms.closesAt && Date.parse(terms.closesAt) <= Date.now())
    notes.push('Its deadline has passed, and is left out.');
  else if (terms.closesAt) form.closesAt = DateTime.fromISO(terms.closesAt).toFormat("yyyy-MM-dd'T'HH:mm");
  return { form, notes };
}

/** What a file holds, if it is JSON with a round's terms. */
export async function termsIn(file: File): Promise<Record<string, unknown> | undefined> {
  if (!(await file.slice(0, 1000).text()).trimStart().startsWith('{')) return undefined;
  const content: unknown = await new Response(file).json().catch(() => undefined);
  const isTerms =
    typeof content === 'object' && content !== null && 'reservePrice' in content && 'demand' in content;
  return isTerms ? content : undefined;
}
