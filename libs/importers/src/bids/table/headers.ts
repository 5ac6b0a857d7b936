import { BID_ROLES, type BidRole, LIMIT_FIELDS } from '@powergavel/contracts';
import { wordsOf } from '../../table/words';
import { FIELD_NAMES } from './field-names';
import { type Scale, scaleOf, UNSCALED } from './scales';

export interface Heading {
  field: BidRole;
  /** 0 for an exact name. A looser one, such as "price", counts only where no column has a better. */
  rank: number;
  /** Undefined where the header states a unit that does not suit the field. */
  scale?: Scale;
  /** The header is the field's name as this product spells it. */
  own?: boolean;
}

/** The rank of what the user says that a column is. */
export const MAPPED = -1;
export const BASIC_FIELDS: BidRole[] = ['bidder', 'unit', 'c', 'D', 'pMin', 'pMax', 'b'];
export const BID_FIELDS: BidRole[] = [...BASIC_FIELDS, ...LIMIT_FIELDS];

const PATTERNS = Object.entries(FIELD_NAMES).flatMap(([field, names]) =>
  names.map((name, rank) => ({ field: field as BidRole, rank, pattern: new RegExp(`^(${name})$`) })),
);
const MAX_WORDS_IN_A_NAME = 6;
/** As in C$ and R$, where the letters must not be taken for cents or a unit. */
const DOLLAR_PREFIX = /\b(A|AU|C|CA|HK|NZ|R|S)(?=\$)/g;
/** As in T€, $000 and £'000s. */
const THOUSANDS = /\bT(?=€)|(?<=[\p{Sc}([] ?)['’]?000s?\b/gu;

/** A header's name, and what follows it in brackets or after a comma or a slash. */
export function splitHeader(header: string): [name: string, unit: string] {
  const text = header.normalize('NFKC').replace(DOLLAR_PREFIX, '').replace(THOUSANDS, ' thousand ');
  const at = text.search(/[([/,〔【]/);
  return at < 0 ? [text, ''] : [text.slice(0, at).trim(), text.slice(at)];
}

export function scaleIn(field: BidRole, words: string[]): Scale | undefined {
  return scaleOf(field, words, (unit) =>
    PATTERNS.some((name) => name.field === field && name.pattern.test(unit)),
  );
}

/** The field that a header names, by its longest known beginning; the rest must be a unit. */
export function headingOf(header: string): Heading | undefined {
  const [title, unit] = splitHeader(header);
  // To a pattern, our "startCosts" is the same as the "start costs" that mean D.
  if (title === 'startCosts') return { field: title, rank: 0, scale: UNSCALED, own: true };
  const words = wordsOf(`${title} ${unit}`);
  const wordsBeforeUnit = wordsOf(title).length;
  let misfit: Heading | undefined;
  for (let length = Math.min(words.length, MAX_WORDS_IN_A_NAME); length > 0; length--) {
    const name = words.slice(0, length).join('');
    const match = PATTERNS.find(({ pattern }) => pattern.test(name));
    if (!match) continue;
    const { field, rank } = match;
    const heading = {
      field,
      rank,
      scale: scaleIn(field, words.slice(length)),
      own: title === field && BID_FIELDS.includes(field),
    };
    if (heading.scale) return heading;
    // "Start-up time" is another column, but "Start-up cost (MMBtu)" is this one in a unit that will not do.
    // Nor may the one optional cost be passed over for a word too many.
    if (length === wordsBeforeUnit || name.startsWith('noload'))
      misfit = BID_ROLES[field].units.length === 0 ? { ...heading, scale: UNSCALED } : heading;
  }
  return misfit;
}

/** For each field, the indexes of the headings that name it best. More than one is a conflict. */
export function claimsOf(headings: (Heading | undefined)[]): Map<BidRole, number[]> {
  const best = new Map<BidRole, number>();
  for (const heading of headings)
    if (heading) best.set(heading.field, Math.min(heading.rank, best.get(heading.field) ?? Infinity));
  const claims = new Map<BidRole, number[]>();
  headings.forEach((heading, index) => {
    if (heading && heading.field !== 'ignore' && heading.rank === best.get(heading.field))
      claims.set(heading.field, [...(claims.get(heading.field) ?? []), index]);
  });
  return claims;
}
