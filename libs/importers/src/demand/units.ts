import { type InputError, LOAD_UNITS } from '@powergavel/contracts';
import { optionError, quote } from '../messages';
import { HOUR } from '../table/stamps';
import { wordsOf } from '../table/words';
import { unknownLength } from './period-length';
import { type LoadUnit, mayHideUnit, unitIn } from './unit-text';
import { BARE_LOAD_NAME } from './vocabulary';

const ENERGY_WORD =
  /energ|consumption|consumo|verbrauch|verbruik|forbruk|volume|usage|förbruk|tüketim|zużycie|spot[řr]eba|fogyasztás|energí|énergie/i;
/** Operators head power in MW with these words and no unit, and suppliers a meter's energy. */
const POWER_OR_ENERGY = /consommation|kulutus|forbrug/i;
const UNIT_TITLE = /^(units?|uom|einheit|unit[ée]|unidade?):?$/i;
const MULTIPLIER_TITLE =
  /(?:multiplier|multiplikator|(?:scale|scaling|meter) factor|wandlerfaktor|乗率|倍率|배율)[\s:=：]*(\d+(?:[.,]\d+)?)/i;
const MEGAWATT: LoadUnit = { name: 'MW', mega: 1, isEnergy: false };

export interface ColumnUnit {
  unit: LoadUnit;
  /** Neither the file nor the option gave it. */
  assumed: boolean;
}

export function unknownUnit(text: string): InputError {
  const cause = `the unit in ${quote(text)} is not understood, and is not taken for MW (a multiple such as 100kW may be named too)`;
  return optionError('unit', cause, [...LOAD_UNITS]);
}

/** The unit that the `unit` option names: a symbol, perhaps after a number. */
export function optionUnit(option: string): LoadUnit {
  const [, count, symbol] = /^([\d.]*) ?(.*)$/.exec(option) ?? [];
  const unit = unitIn(`(${symbol})`);
  if (typeof unit !== 'object') throw unknownUnit(option);
  return { ...unit, name: option, mega: unit.mega * Number(count || 1) };
}

function understood(text: string): LoadUnit | undefined {
  const unit = unitIn(text);
  if (unit === 'unknown') throw unknownUnit(text);
  return unit;
}

/** The option decides; then the header; then the texts `elsewhere` in the file, such as its titles. */
export function columnUnit(header: string, elsewhere: string[], chosen?: string): ColumnUnit {
  const own = chosen === undefined ? understood(header) : optionUnit(chosen);
  if (own) return { unit: own, assumed: false };
  // A W alone is the west, unless a unit is announced.
  const announced = elsewhere.some((text) => UNIT_TITLE.test(text));
  // In a sentence, a percentage or a date is no unit.
  const stating = elsewhere
    .map((text) => (announced && text === 'W' ? '(W)' : text.replace(/\d ?%|\d ?\/ ?\d+/g, '')))
    .filter((text) => understood(text));
  if (new Set(stating.map((text) => understood(text)?.name)).size > 1) throw unknownUnit(stating.join('; '));
  const unit = stating.length > 0 ? understood(stating[0]) : undefined;
  // A title does not explain what a header has in brackets.
  const hides = unit ? /[([]/.test(header) : !BARE_LOAD_NAME.test(wordsOf(header).join(' '));
  if (hides && mayHideUnit(header)) throw unknownUnit(header);
  return { unit: unit ?? MEGAWATT, assumed: unit === undefined };
}

/** A number in this unit as MW; or as MWh, where only the length of a period can turn it into power. */
export function scaleOf({ mega, isEnergy, seconds }: LoadUnit): { factor: number; perPeriod: boolean } {
  return seconds
    ? { factor: (mega * HOUR) / seconds, perPeriod: false }
    : { factor: mega, perPeriod: isEnergy };
}

/** Energy is never turned into power on a guessed period. */
export function checkPeriodKnown(header: string, unit: LoadUnit, known: boolean): void {
  if (unit.isEnergy && !known)
    throw unknownLength(
      `${quote(header)} is energy, in ${unit.name}, and the file does not tell over how long`,
    );
}

/** Whether a meter's multiplier has been applied to its readings cannot be told. */
export function checkNoMultiplier(titles: string[]): void {
  const title = titles.find((text) => Number(MULTIPLIER_TITLE.exec(text)?.[1].replace(',', '.') ?? 1) !== 1);
  if (title === undefined) return;
  const cause = `a title says ${quote(title)}; name the unit, as a multiple such as 40kW if the numbers are still to be multiplied`;
  throw optionError('unit', cause, [...LOAD_UNITS]);
}

export function unitNotes(header: string, { unit, assumed }: ColumnUnit, periodHours: number): string[] {
  if (assumed && periodHours !== 1 && ENERGY_WORD.test(header)) {
    const cause = `${quote(header)} states no unit, and could be power or the energy of each period`;
    throw optionError('unit', cause, [...LOAD_UNITS]);
  }
  if (assumed) {
    const doubt = POWER_OR_ENERGY.test(header)
      ? " If it is a meter's energy or power, say --unit kWh or --unit W."
      : '';
    return [`${quote(header)} states no unit, and was taken as MW.${doubt}`];
  }
  if (unit.name === 'MW') return [];
  const span = unit.seconds ? ` in ${unit.seconds / 60} minutes` : ' a period';
  return [`${quote(header)} was turned from ${unit.name}${unit.isEnergy ? span : ''} into MW.`];
}

/** Rounds to a milliwatt, which drops the binary noise of sums and conversions and is quick enough for a million. */
export function withoutNoise(mw: number): number {
  return mw < 1e6 ? Math.round(mw * 1e9) / 1e9 : mw;
}
