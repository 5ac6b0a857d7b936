import { DAY, HOUR } from '../table/stamps';

export interface LoadUnit {
  /** As a note names it. */
  name: string;
  /** How many MW, or MWh, one of it is. */
  mega: number;
  isEnergy: boolean;
  /** The span of which it is the energy, where the text says: "kWh/30min". */
  seconds?: number;
}

/** Undefined where a text shows no sign of a unit. */
export type StatedUnit = LoadUnit | 'unknown' | undefined;

const MEGA: Record<string, number> = { '': 1e-6, k: 1e-3, M: 1, G: 1e3, T: 1e6 };
const PREFIX_SPELLINGS = {
  k: 'kilo|quilo|chilo|к|千|キロ|킬로',
  M: 'm[eé]ga|м|兆|百[万萬]|メガ|메가',
  G: 'giga|г|吉|ギガ|기가',
  T: 't[eé]ra|т',
};
const WATT = 'watt(?:s(?!t))?|vatios?|[wv]at|вт|瓦|ワット|와트';
const AN_HOUR = 'hours?|stunden?|heures?|horas?|saat|uur|ора|ч(?:ас)?|год|小?[时時]|アワー|시';
const SPELLED = Object.entries(PREFIX_SPELLINGS).map(([prefix, spellings]) => ({
  prefix,
  pattern: new RegExp(`(?:${spellings})[ -]?(?:${WATT})([ .·∙⋅*-]{0,3}(?:${AN_HOUR}))?(?![a-z]{4})`, 'giu'),
}));

const SYMBOL =
  /([kKmMgG])[wW]([hH])?(?![a-z])|(?<![A-Za-z])(?:([tT])?[wW]([hH])(?![A-Za-z])|(?<=\(|_|\bin )W(?=\)|$))/g;
const MULTIPLIERS: [spellings: string, factor: number][] = [
  ['億|亿|억', 1e8],
  ['百[万萬]|백만|млн\\.?|\\b(?:millions?|millionen|millones|milioni|milhões|milyon|mio\\.?|mln\\.?)', 1e6],
  ['十[万萬]|\\blakhs?', 1e5],
  ['[万萬만]', 1e4],
  [
    "千|천|т[ыи]с\\.?|\\b(?:thousands?|migliaia|milhares|duizend|tusen|ezer|tis\\.|tausend|tsd\\.?|tys\\.?|milliers|miles)|(?<!\\d[,.]?)'?000s?",
    1e3,
  ],
];
const NAMED_MULTIPLIERS = MULTIPLIERS.map(([spellings, factor]) => ({
  pattern: new RegExp(`(?:${spellings})(?: (?:of|de|di))? ?$`, 'iu'),
  factor,
}));
/** "Zone 10 MW" is no multiple, so the number must open a bracket, or follow "in" or a sign of times. */
const NUMERIC_MULTIPLIER = /(?:^|\(|\bin |[(\s][x×*]) ?(?:(1[0,. ]*0|1)|10\^(\d)|1e(\d)) ?$/i;
const STRAY_MULTIPLIER =
  /\b(thousands?|millions?|hundreds?|tens|mio|tsd|mil|bin|tusind|ribu|juta|nghìn|ngàn|triệu|tuhat|tuhatta|mii|mila|mille|mn|bn|mrd|billions?|crores?|scaled)\b|(\b[x×]|[×*÷/]) ?10+\b|\b10+[x×]|10\^|\b0\.0*1\b|'000|(?<![a-z])mkw|тыс|млн|[十百千万萬](?= ?[kM]W)|พัน|ล้าน|ألف|مليون|लाख|हजार/iu;
/** The word in "load, xyz. kWh" or "load in xyz kWh" may be a multiple in a language that is not known. */
const WORD_BEFORE_UNIT = /(?:,| (?:in|en|em|[ivwв])) (\p{Ll}+)\.? $/u;
const SPAN_BEFORE = /(\d+)[ -]?(?:分間?|分钟|분|min(?:utes?)?\.?) ?$/i;
const SPAN_AFTER = /^ ?(?:\/|per |pro |par |por |je ) ?(\d*)[ -]?([^(),]*)/i;
const SPANS: [RegExp, number | undefined][] = [
  [/^(min\p{L}*|m|分間?|分钟|분)$/iu, 60],
  [/^(h|hr|hour|stunde|heure|hora|ч)$/i, HOUR],
  [/^(hh|half[ -]?hour)$/i, HOUR / 2],
  [/^(d|day|tag|jour|d[ií]a|日)$/i, DAY],
  [/^(period|interval|row|sp|コマ)$/i, undefined],
];
const OTHER_UNIT =
  /(?<![a-z])([kmg]?va[rh]{0,2}|p\.?u\.?|[kmgtp]j|(mm)?btu|[km]?toe|therms?|amps?|hp|[kg]cal|mus?|m3|percent|pct|per unit|normali[sz]ed)(?![a-z])|%/gi;
/** What may stand in brackets, beside a unit or alone, and leave the numbers as they are. */
const HARMLESS =
  /^(in|en|em|units?|einheit|単位|单位|単位は|단위|avg|average|mean|moyenne|m[eé]dios?|med|mittel(wert)?|平均|net|netto|gross|brutto|total|sum|actuals?|ist|real|forecast|prognose|metered|measured|estimated?|hourly|half|load|demand|system|national|north|south|east|west|central|ac|el?|電力|実績|予測)$/i;

function spelledAsSymbols(text: string): string {
  const plain = text
    .slice(0, 300)
    .replace(/10([³⁴⁵⁶])/g, '10^$1')
    .normalize('NFKC')
    .replace(/[ /](10\^\d ?[kMG]?Wh?)$/, ' ($1)')
    .replace(/[[〔【〈《<{]/g, '(')
    .replace(/[\]〕】〉》>}]/g, ')')
    .replace(/(?<=power|leistung|puissance|potencia|potenza|vermogen|effekt|teho) W$/i, ' (W)')
    .replace(/mwmed\b/, ' MW')
    .replace(/瓩([时時])?/g, (_, hours?: string) => (hours ? 'kWh' : 'kW'));
  return SPELLED.reduce(
    (spelled, { prefix, pattern }) =>
      spelled.replace(pattern, (_, hours?: string) => `${prefix}W${hours ? 'h' : ''} `),
    plain,
  )
    .replace(/\bwatts?([ -]?hours?)?\b/gi, (_, hours?: string) => (hours ? 'Wh' : '(W)'))
    .replace(/(?<=[kMG]W)([ .·*-]h|hrs?|hs)\b/g, 'h')
    .replace(/(?<=[kMG]Wh?)(el?|ac|m[eé]d(io)?|avg)\b|\ba(?=MW)/g, '');
}

function isHarmless(text: string): boolean {
  return (text.match(/[\p{L}\p{M}]+|\d+/gu) ?? []).every((word) => HARMLESS.test(word));
}

/** The factor at the end of the text before a unit, and that text without it. */
function multiplierAtEnd(before: string): [factor: number, rest: string] {
  const number = NUMERIC_MULTIPLIER.exec(before);
  if (number) {
    const [whole, digits, power, exponent] = number;
    const factor = Number(digits?.replace(/\D/g, '') ?? `1e${power ?? exponent}`);
    return [factor, before.slice(0, number.index) + (whole.startsWith('(') ? '(' : '')];
  }
  const named = NAMED_MULTIPLIERS.find(({ pattern }) => pattern.test(before));
  return named ? [named.factor, before.replace(named.pattern, '')] : [1, before];
}

/** The span after "/" or "per", and the text without it. NaN where what follows is no span of time. */
function spanAtStart(after: string): [seconds: number | undefined, rest: string] {
  const [whole, count, name] = SPAN_AFTER.exec(after) ?? [];
  if (whole === undefined) return [undefined, after];
  const span = SPANS.find(([pattern]) => pattern.test(name.trim()));
  return [span ? span[1] && span[1] * Number(count || 1) : NaN, after.slice(whole.length)];
}

function unitAt(text: string, symbol: RegExpExecArray): LoadUnit | 'unknown' {
  const letter = (symbol[1] ?? symbol[3] ?? '').toUpperCase().replace('K', 'k');
  const isEnergy = (symbol[2] ?? symbol[4]) !== undefined;
  const [factor, lead] = multiplierAtEnd(text.slice(0, symbol.index));
  const [span, after] = spanAtStart(text.slice(symbol.index + symbol[0].length));
  const minutes = SPAN_BEFORE.exec(lead)?.[1];
  const before = lead.replace(SPAN_BEFORE, '');
  const bracketed = /\((?:[^()]*[,;:])?([^(),;:]*)$/.exec(before)?.[1];
  const doubtful =
    Number.isNaN(span) ||
    !isHarmless(WORD_BEFORE_UNIT.exec(before)?.[1] ?? '') ||
    STRAY_MULTIPLIER.test(`${before}${symbol[0]}${after}`) ||
    (bracketed === undefined ? /(?<!\d)10+ ?$/.test(before) : !isHarmless(bracketed));
  if (doubtful) return 'unknown';
  const name = `${factor === 1 ? '' : `${factor.toLocaleString('en-US')} `}${letter}W${isEnergy ? 'h' : ''}`;
  const seconds = span ?? (minutes ? Number(minutes) * 60 : undefined);
  // MWh/h is how some write MW, whatever the length of a period.
  if (isEnergy && span === HOUR)
    return { name: name.slice(0, -1), mega: MEGA[letter] * factor, isEnergy: false };
  return { name, mega: MEGA[letter] * factor, isEnergy, ...(isEnergy && seconds && { seconds }) };
}

/** The one unit that all of these state, if any does. */
export function agreedUnit(units: StatedUnit[]): StatedUnit {
  const stated = units.filter((unit) => unit !== undefined);
  return new Set(stated.map((unit) => JSON.stringify(unit))).size > 1 ? 'unknown' : stated[0];
}

/** The unit of power or energy in a title or a cell, in any of the ways that it is written. */
export function unitIn(text: string): StatedUnit {
  const spelled = spelledAsSymbols(text);
  const symbols = [...spelled.matchAll(SYMBOL)];
  const bracketed = symbols.filter(({ index }) => /\([^)]*$/.test(spelled.slice(0, index)));
  if (symbols.length > 0)
    return agreedUnit((bracketed.length > 0 ? bracketed : symbols).map((symbol) => unitAt(spelled, symbol)));
  // VA is Virginia too, and MU a zone like any other when it stands alone.
  const other = spelled
    .match(OTHER_UNIT)
    ?.some((unit) => !/^va$/i.test(unit) && !/^(mu|hp|pu)$/i.test(spelled));
  const announced = /(\bunits?|einheit|unité|unidad|単位|单位|單位|단위) ?[:=]|[kMG]W[a-z]/u.test(spelled);
  const inflected = /(kilo|quilo|chilo|mega|giga)[wv]at/i.test(spelled);
  return other || announced || inflected || STRAY_MULTIPLIER.test(spelled) ? 'unknown' : undefined;
}

/** In a header, whatever stands in brackets or after "in" may be a unit, and so may any word of another script. */
export function mayHideUnit(header: string): boolean {
  const spelled = spelledAsSymbols(header);
  const asides = [...spelled.matchAll(/\(([^)]*)|(?:[ _]in[ _]|, ?| \/ )([^(]*)$/g)];
  return (
    asides.some(([, bracketed, last]) => !isHarmless(bracketed ?? last)) ||
    /(?!\p{Script=Latin})\p{L}/u.test(spelled)
  );
}
