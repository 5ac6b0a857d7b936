import type { Cell } from '../table/table';
import { wordsOf } from '../table/words';

export type NameField = 'bidder' | 'unit';
export type NumberField = 'c' | 'D' | 'pMin' | 'pMax' | 'b';
export type Field = NameField | NumberField;

/** How a column's numbers become a bid's: times `factor`, and times pMax where they are given per MW or in %. */
export interface Scale {
  factor: number;
  ofCapacity: boolean;
}

export interface Heading {
  field: Field;
  /** A loose name, such as "price", counts only where no column has an exact one. */
  loose: boolean;
  /** Undefined where the header states a unit that does not suit the field. */
  scale?: Scale;
}

export const UNSCALED: Scale = { factor: 1, ofCapacity: false };

/** Patterns for a header's words run together: first the exact names, then the loose ones. */
const NAMES: Record<Field, [exact: string, loose: string]> = {
  bidder: ['bidder(name|id)?', '(owner|company|(market)?participant|firm|supplier|seller|bieter)(name|id)?'],
  unit: [
    '(generating|generation|generator|bm)?unit(name)?',
    '(unit|generator|gen|resource|asset|plant|bmu|bmunit)u?id|duid|(generator|gen|resource|asset|plant|powerplant|station)(name)?|name|id|kraftwerk|anlage',
  ],
  c: [
    'c|s?r?mc|(shortrun)?(marginal|variable|var|energy|incremental)(operating)?(costs?|price)|grenzkosten',
    'costs?|(bid|offer|unit)?price|(running|operating|generation|production|unit)costs?',
  ],
  D: [
    'd|start(up|ing)?(costs?|price|charge|fee)|costs?(per|of)start(up)?|suc|(start|anfahr)kosten',
    'start(up)?|coldstart(up)?(costs?)?|standby(charge|fee)?',
  ],
  pMin: [
    'p(ower)?min(imum)?|(min|minimum)(stable)?(output|power|generation|gen|load|level|capacity)|mindest(last|leistung)',
    'min(imum)?|mwmin|msg|ecomin|lsl|sel',
  ],
  pMax: [
    'p(ower)?max(imum)?|(max|maximum)(output|power|generation|gen|load|capacity)',
    'max(imum)?|mwmax|(installed|rated|net|nameplate)?capacity|ecomax|hsl|mel|pnom|(nenn)?leistung',
  ],
  b: ['b|noload(costs?|price|charge)?|nlc|leerlaufkosten', 'standbycosts?'],
};
const PATTERNS = Object.entries(NAMES).flatMap(([field, names]) =>
  names.map((name, rank) => ({ field: field as Field, loose: rank > 0, pattern: new RegExp(`^(${name})$`) })),
);

const CURRENCIES = new Set(Intl.supportedValuesOf('currency').map((code) => code.toLowerCase()));
const FILLER =
  /^(\p{Sc}|in|per|pro|us|euros?|dollars?|pounds?|money|currency|costs?|net|cold|optional|required|el?)$/u;
const MONEY_FACTORS = new Map(
  Object.entries({ k: 1e3, thousand: 1e3, thousands: 1e3, ct: 0.01, cent: 0.01, cents: 0.01, pence: 0.01 }),
);
const MEGAWATTS = { kw: 1e-3, mw: 1, gw: 1e3 };

const per = (factor: number, ofCapacity = false): Scale => ({ factor, ofCapacity });
const POWER_UNITS = { kw: per(1e-3), mw: UNSCALED, gw: per(1e3) };
const PER_CAPACITY = Object.fromEntries(
  Object.entries(MEGAWATTS).map(([unit, mw]) => [unit, per(1 / mw, true)]),
);

/** The units that each field may be given in, apart from its currency. */
const UNITS: Record<NumberField, Record<string, Scale>> = {
  c: { kwh: per(1e3), mwh: UNSCALED, mw: UNSCALED, gwh: per(1e-3), pkwh: per(10), ckwh: per(10) },
  D: { start: UNSCALED, startup: UNSCALED, period: UNSCALED, ...PER_CAPACITY, mwstart: PER_CAPACITY.mw },
  pMin: { ...POWER_UNITS, '%': per(0.01, true), pu: per(1, true) },
  pMax: POWER_UNITS,
  b: { h: UNSCALED, hr: UNSCALED, hour: UNSCALED, hourup: UNSCALED },
};

function scaleOf(field: Field, words: string[]): Scale | undefined {
  if (field === 'bidder' || field === 'unit') return words.length === 0 ? UNSCALED : undefined;
  let factor = 1;
  let unit = '';
  for (const word of words.flatMap((word) => (/^k(eur|usd|gbp)$/.test(word) ? ['k'] : word))) {
    if (word === '¢') factor *= 0.01;
    else if (MONEY_FACTORS.has(word)) factor *= MONEY_FACTORS.get(word) as number;
    else if (!FILLER.test(word) && !CURRENCIES.has(word)) unit += word;
  }
  const restated = unit === '' || PATTERNS.some((name) => name.field === field && name.pattern.test(unit));
  const scale = restated ? UNSCALED : Object.hasOwn(UNITS[field], unit) ? UNITS[field][unit] : undefined;
  return scale && per(scale.factor * factor, scale.ofCapacity);
}

/** The field that a header names, by its longest known beginning; the rest must be a unit. */
export function headingOf(header: Cell): Heading | undefined {
  const words = wordsOf(header);
  const wordsBeforeUnit = wordsOf(String(header).split(/[([/,]/)[0]).length;
  let misfit: Heading | undefined;
  for (let length = Math.min(words.length, 6); length > 0; length--) {
    const name = words.slice(0, length).join('');
    const match = PATTERNS.find(({ pattern }) => pattern.test(name));
    if (!match) continue;
    const { field, loose } = match;
    const scale = scaleOf(field, words.slice(length));
    if (scale) return { field, loose, scale };
    // "Start-up time" is another column, but "Start-up cost (MMBtu)" is this one in a unit that will not do.
    // Nor may the one optional cost be passed over for a word too many.
    if (length === wordsBeforeUnit || name.startsWith('noload'))
      misfit = { field, loose, scale: field === 'bidder' || field === 'unit' ? UNSCALED : undefined };
  }
  return misfit;
}

/** For each field, the indexes of the headings that name it best. More than one is a conflict. */
export function claimsOf(headings: (Heading | undefined)[]): Map<Field, number[]> {
  const claims = new Map<Field, number[]>();
  const exact = new Set(headings.map((heading) => (heading?.loose === false ? heading.field : undefined)));
  headings.forEach((heading, index) => {
    if (heading && !(heading.loose && exact.has(heading.field)))
      claims.set(heading.field, [...(claims.get(heading.field) ?? []), index]);
  });
  return claims;
}
