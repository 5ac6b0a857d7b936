import { type DemandReadOptions, demandReadOptionsSchema } from '@powergavel/contracts';
import { optionError, quote } from '../messages';
import { wordsOf } from '../table/words';

type UnitOption = NonNullable<DemandReadOptions['unit']>;
export type LoadUnit = UnitOption | 'W' | 'Wh' | 'TWh';

const MEGA = { W: 1e-6, kW: 1e-3, MW: 1, GW: 1e3, Wh: 1e-6, kWh: 1e-3, MWh: 1, GWh: 1e3, TWh: 1e6 };
const UNITS = new Map(Object.keys(MEGA).map((unit) => [unit.toLowerCase(), unit as LoadUnit]));
const PREFIXES: Record<string, string> = { kilo: 'k', mega: 'm', giga: 'g' };
const UNIT_CHOICES = demandReadOptionsSchema.shape.unit.unwrap().options;
/** Such as "1000 kW", "thousand MWh" or "p.u.". */
const MULTIPLIED =
  /(\b10+|000|10\^?\d|[³⁴⁶万千]|thousands?|millions?|mio\.?|tsd\.?)( of)? ?[kmg]wh?\b|\bp\.u\.|[([]pu[)\]]|\b[GTP]J\b/i;
const ENERGY_WORD = /energ|consumption|verbrauch|volume|usage/i;

/** The one unit of power or energy that a text names. MWh/h is MW. */
export function unitIn(text: string): LoadUnit | undefined {
  const spelled = text
    .replace(
      /(kilo|mega|giga)[ -]?watts?([ -]?hours?)?/gi,
      (_, prefix: string, hours?: string) => ` ${PREFIXES[prefix.toLowerCase()]}w${hours ? 'h' : ''} `,
    )
    .replace(/wh ?\/ ?h\b/gi, 'w')
    .replace(/(?<=[kMG]W)[ .·*-]h\b/g, 'h');
  // A lone W may as well mean west.
  const words = wordsOf(spelled).filter((word) => word !== 'w' || /[([]W[)\]]/.test(text));
  const units = new Set(words.flatMap((word) => UNITS.get(word) ?? []));
  return units.size === 1 ? [...units][0] : undefined;
}

export function isEnergy(unit: LoadUnit): boolean {
  return unit.endsWith('h');
}

export function megaFactor(unit: LoadUnit): number {
  return MEGA[unit];
}

export interface ColumnUnit {
  unit: LoadUnit;
  /** Neither the file nor the option gave it. */
  assumed: boolean;
}

/** The option decides; then the header; then what the file says elsewhere, as in a title. */
export function columnUnit(header: string, elsewhere?: LoadUnit, chosen?: UnitOption): ColumnUnit {
  if (!chosen && MULTIPLIED.test(header))
    throw optionError('unit', `the unit in ${quote(header)} is not understood`, UNIT_CHOICES);
  const unit = chosen ?? unitIn(header) ?? elsewhere;
  return { unit: unit ?? 'MW', assumed: unit === undefined };
}

export function unitNotes(header: string, { unit, assumed }: ColumnUnit, periodHours: number): string[] {
  if (assumed && periodHours !== 1 && ENERGY_WORD.test(header)) {
    const cause = `${quote(header)} states no unit, and could be power or the energy of each period`;
    throw optionError('unit', cause, UNIT_CHOICES);
  }
  if (assumed) return [`${quote(header)} states no unit, and was taken as MW.`];
  if (unit === 'MW') return [];
  return [`${quote(header)} was turned from ${unit}${isEnergy(unit) ? ' a period' : ''} into MW.`];
}

/** Rounds to a milliwatt, which drops the binary noise of sums and conversions and is quick enough for a million. */
export function withoutNoise(mw: number): number {
  return mw < 1e6 ? Math.round(mw * 1e9) / 1e9 : mw;
}
