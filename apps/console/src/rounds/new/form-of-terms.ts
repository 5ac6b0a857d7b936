import { type NewRound, newRoundSchema, parseInput } from '@powergavel/contracts';
import { MODEL_VIEWS } from '../../models';
import { LOCAL_ZONE } from '../../text/time';
import { typedText } from '../../text/typed';
import { wallTime } from '../../text/wall-time';
import { BLANK_FORM, type RoundForm } from './round-form';

export interface CopiedTerms {
  form: RoundForm;
  notes: string[];
}

function formOf(terms: NewRound): RoundForm {
  return {
    ...BLANK_FORM,
    model: terms.model,
    description: terms.description ?? '',
    startsAt: terms.startsAt ? wallTime(terms.startsAt, terms.timeZone ?? 'UTC') : '',
    timeZone: terms.timeZone ?? (terms.startsAt ? 'UTC' : ''),
    basis: terms.basis ?? 'expected',
    budget: typedText(terms.budget),
    bidders: (terms.bidders ?? []).map(({ name, maxMW }) => ({ name, maxMW: typedText(maxMW) })),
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
  for (const [field, label] of [
    ['opensAt', 'opening time'],
    ['closesAt', 'deadline'],
  ] as const) {
    const time = terms[field];
    if (time && Date.parse(time) <= Date.now()) notes.push(`Its ${label} has passed, and is left out.`);
    else if (time) form[field] = wallTime(time, LOCAL_ZONE);
  }
  if (terms.startsAt)
    notes.push(
      'Delivery starts when it did there, and the demand is the same. Change both for a later round.',
    );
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
