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

const MAX_WORDS_IN_A_NAME = 6;
const FILLER = /^(in|per|pro|of|net|cold|optional|required|el?)$/;
const CURRENCY_CODES = new Set(Intl.supportedValuesOf('currency').map((code) => code.toLowerCase()));
const CURRENCY_WORD = /^(\p{Sc}|us|euros?|dollars?|pounds?|money|currency|costs?)$/u;
/** As in C$ and R$, where the letters must not be taken for cents or a unit. */
const DOLLAR_PREFIX = /\b(A|AU|C|CA|HK|NZ|R|S)(?=\$)/g;

const scale = (factor: number, ofCapacity = false): Scale => ({ factor, ofCapacity });
const POWER_UNITS = { kw: scale(1e-3), mw: UNSCALED, gw: scale(1e3) };

/** The units that each field may be given in, as words run together, apart from any currency. */
const UNITS: Record<NumberField, Record<string, Scale>> = {
  c: { kwh: scale(1e3), mwh: UNSCALED, mw: UNSCALED, gwh: scale(1e-3), pkwh: scale(10), ckwh: scale(10) },
  D: { start: UNSCALED, period: UNSCALED, kw: scale(1e3, true), mw: scale(1, true), mwstart: scale(1, true) },
  pMin: { ...POWER_UNITS, '%': scale(0.01, true), '%pmax': scale(0.01, true), pu: scale(1, true) },
  pMax: POWER_UNITS,
  b: { h: UNSCALED, hr: UNSCALED, hour: UNSCALED, hourup: UNSCALED },
};

export function isNameField(field: Field): field is NameField {
  return field === 'bidder' || field === 'unit';
}

/** How much money a word stands for; undefined where it is no money. */
function moneyFactor(word: string): number | undefined {
  if (/^(k|k(eur|usd|gbp)|thousands?)$/.test(word)) return 1e3;
  if (/^(¢|ct|cents?|pence)$/.test(word)) return 0.01;
  return CURRENCY_WORD.test(word) || CURRENCY_CODES.has(word) ? 1 : undefined;
}

function scaleOf(field: Field, words: string[]): Scale | undefined {
  if (isNameField(field)) return words.length === 0 ? UNSCALED : undefined;
  const isMoney = field !== 'pMin' && field !== 'pMax';
  let factor = 1;
  let unit = '';
  for (const word of words.filter((word) => !FILLER.test(word))) {
    const money = isMoney ? moneyFactor(word) : undefined;
    if (money === undefined) unit += word;
    else factor *= money;
  }
  // As in "marginal cost (c)".
  const restated = PATTERNS.some((name) => name.field === field && name.pattern.test(unit));
  if (unit === '' || restated) return scale(factor);
  if (!Object.hasOwn(UNITS[field], unit)) return undefined;
  return scale(UNITS[field][unit].factor * factor, UNITS[field][unit].ofCapacity);
}

/** The field that a header names, by its longest known beginning; the rest must be a unit. */
export function headingOf(header: string): Heading | undefined {
  const text = header.replace(DOLLAR_PREFIX, '');
  const words = wordsOf(text);
  const wordsBeforeUnit = wordsOf(text.split(/[([/,]/, 1)[0]).length;
  let misfit: Heading | undefined;
  for (let length = Math.min(words.length, MAX_WORDS_IN_A_NAME); length > 0; length--) {
    const name = words.slice(0, length).join('');
    const match = PATTERNS.find(({ pattern }) => pattern.test(name));
    if (!match) continue;
    const heading = {
      field: match.field,
      loose: match.loose,
      scale: scaleOf(match.field, words.slice(length)),
    };
    if (heading.scale) return heading;
    // "Start-up time" is another column, but "Start-up cost (MMBtu)" is this one in a unit that will not do.
    // Nor may the one optional cost be passed over for a word too many.
    if (length === wordsBeforeUnit || name.startsWith('noload'))
      misfit = isNameField(match.field) ? { ...heading, scale: UNSCALED } : heading;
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
