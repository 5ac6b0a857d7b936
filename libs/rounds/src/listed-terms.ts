import type { Calendar, RoundTerms } from '@powergavel/contracts';

/** The optional terms that are short, and so are copied into a round's own row. */
export type ListedTerms = Pick<
  RoundTerms,
  'opensAt' | 'startsAt' | 'timeZone' | 'basis' | 'budget' | 'effort'
>;

export function listedTermsOf({ listedTerms }: { listedTerms: string | null }): ListedTerms {
  return JSON.parse(listedTerms ?? '{}');
}

export function calendarOf(round: { listedTerms: string | null; periodHours: number }): Calendar {
  const { startsAt, timeZone } = listedTermsOf(round);
  return { startsAt, timeZone, periodHours: round.periodHours };
}
