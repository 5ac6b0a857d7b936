import { BID_ROLES, type BidRole } from '@powergavel/contracts';
import { listOf, quote } from '../../messages';
import { tidy } from '../../table/numbers';
import { CURRENCY_CODES } from '../currencies';

/** How a column's numbers become a bid's: times `factor`, and times pMax where they are given per MW or as a share. */
export interface Scale {
  factor: number;
  ofCapacity: boolean;
  /** The unit as words run together, apart from any currency; '' where none is stated. */
  unit: string;
}

export interface BidColumn {
  field: BidRole;
  header: string;
  scale: Scale;
}

export const UNSCALED: Scale = { factor: 1, ofCapacity: false, unit: '' };

/** For each unit its factor; a negative one marks a share of pMax. */
type Units = Record<string, number>;

const spelled = (names: string, factor: number): Units =>
  Object.fromEntries(names.split(' ').map((name) => [name, factor]));
const POWER: Units = {
  kw: 1e-3,
  mw: 1,
  gw: 1e3,
  万kw: 10,
  万千瓦: 10,
  千瓦: 1e-3,
  兆瓦: 1,
  千kw: 1,
  만kw: 10,
  квт: 1e-3,
  мвт: 1,
};
const SHARE = {
  ...spelled('% pct percent percentage prozent', -0.01),
  ...spelled('pu unit share fraction frac ratio factor anteil', -1),
};
const OUTPUT: Units = {
  ...POWER,
  ...Object.fromEntries(
    ['', 'pmax', 'max', 'capacity'].flatMap((of) =>
      Object.entries(SHARE).map(([name, factor]) => [name + of, factor]),
    ),
  ),
};
const TIME = {
  ...spelled('h hr hrs hour hours std stunden heures horas ore ч 時間 小时 시간', 1),
  ...spelled('min mins minute minutes мин 分 分钟 분', 1 / 60),
  ...spelled('d day days', 24),
};
const RAMP: Units = Object.fromEntries(
  Object.entries(OUTPUT).flatMap(([amount, factor]) =>
    Object.entries(TIME).map(([time, hours]) => [amount + time, factor / hours]),
  ),
);
const PER_EVENT: Units = {
  ...spelled('each start startup stop period', 1),
  ...spelled('mw mwstart mwcapacity mwinstalled', -1),
  kw: -1e3,
};
const PER_HOUR = spelled('h hr hour hourup', 1);

const UNITS: Partial<Record<BidRole, Units>> = {
  c: { kwh: 1e3, mwh: 1, mw: 1, gwh: 1e-3, pkwh: 10, ckwh: 10, мвтч: 1, квтч: 1e3, 千瓦时: 1e3, 兆瓦时: 1 },
  D: PER_EVENT,
  stopCost: PER_EVENT,
  b: { ...PER_HOUR, ...spelled('mw mwhour', -1) },
  quadratic: spelled('mw2 mw2h mwh2 mw2hr hmw2', 1),
  pMin: OUTPUT,
  pMax: POWER,
  moduleSize: POWER,
  count: spelled('each total', 1),
  ...Object.fromEntries(['minUpHours', 'minDownHours', 'initialHours'].map((field) => [field, TIME])),
  ...Object.fromEntries(['ramp', 'rampUp', 'rampDown'].map((field) => [field, RAMP])),
  ...Object.fromEntries(
    ['startLimit', 'stopLimit', 'available', 'mustProduce', 'initialOutput'].map((field) => [field, OUTPUT]),
  ),
};

export const MONEY_ROLES: BidRole[] = ['c', 'D', 'b', 'stopCost', 'quadratic'];
const FILLER = /^(in|en|per|pro|par|por|of|a|an|as|net|cold|optional|required|el?)$/;
const CURRENCY_WORD = /^(\p{Sc}|us|euros?|dollars?|pounds?|money|currency|costs?|円|元|원|руб|zł|tl|rs)$/u;

/** How much money a word stands for; undefined where it is no money. */
function moneyFactor(word: string): number | undefined {
  if (/^(k|k(eur|usd|gbp)|thousands?|tsd|teur|tys|тыс|千[円元]|천원)$/.test(word)) return 1e3;
  if (/^lakhs?$/.test(word)) return 1e5;
  if (/^([万萬][円元]|만원)$/.test(word)) return 1e4;
  if (/^(百万[円元]|백만원|mio|mln|млн|millions?)$/.test(word)) return 1e6;
  if (/^(¢|ct|cents?|pence|paise)$/.test(word)) return 0.01;
  return CURRENCY_WORD.test(word) || CURRENCY_CODES.has(word.toUpperCase()) ? 1 : undefined;
}

/** Undefined where the words are no unit of this field. `restates` knows the field's own names, as in "marginal cost (c)". */
export function scaleOf(
  field: BidRole,
  words: string[],
  restates?: (name: string) => boolean,
): Scale | undefined {
  const units = UNITS[field];
  if (!units) return words.length === 0 ? UNSCALED : undefined;
  let money = 1;
  let unit = '';
  for (const word of words.filter((word) => !FILLER.test(word))) {
    const factor = MONEY_ROLES.includes(field) ? moneyFactor(word) : undefined;
    if (factor === undefined) unit += word;
    else money *= factor;
  }
  if (Object.hasOwn(units, unit))
    return { factor: Math.abs(units[unit]) * money, ofCapacity: units[unit] < 0, unit };
  return unit === '' || restates?.(unit) ? { ...UNSCALED, factor: money } : undefined;
}

function converts({ scale }: BidColumn): boolean {
  return scale.factor !== 1 || scale.ofCapacity;
}

/** Brings the numbers of one bid to the units of the auction. */
export function applyScales(values: Record<string, unknown>, columns: BidColumn[]): void {
  // pMax goes first, since others may be a share of it.
  const ordered = columns
    .filter(converts)
    .sort((a, b) => Number(b.field === 'pMax') - Number(a.field === 'pMax'));
  for (const { field, scale } of ordered) {
    const capacity = scale.ofCapacity && typeof values.pMax === 'number' ? values.pMax : 1;
    const scaled = (value: unknown): unknown =>
      typeof value === 'number' ? tidy(value * scale.factor * capacity) : value;
    const value = values[field];
    if (field in values) values[field] = Array.isArray(value) ? value.map(scaled) : scaled(value);
  }
}

function targetUnit(field: BidRole): string {
  const [unit = 'no unit'] = BID_ROLES[field].units;
  return MONEY_ROLES.includes(field)
    ? `money ${unit.replace('each', field === 'D' ? 'per start' : 'per stop')}`
    : unit;
}

export function conversionNotes(columns: BidColumn[]): string[] {
  return columns
    .filter(converts)
    .map(
      ({ field, header, scale }) =>
        `${quote(header)} was converted to ${targetUnit(field)}${scale.ofCapacity ? ', by pMax' : ''}.`,
    );
}

export function unknownUnitMessage(field: BidRole, header: string): string {
  return `the unit in ${quote(header)} is not understood; give it in ${targetUnit(field)}`;
}

export function unitChoices(field: BidRole): string {
  return listOf(BID_ROLES[field].units.map(quote), 10);
}
