import { boundedList, checkInput, type InputIssue, LIMITS, type UnitBid } from '@powergavel/contracts';
import { z } from 'zod';
import { fileError, listOf, printable, quote, throwIfAny } from '../../messages';
import { isRecord } from '../../text/json';
import { checkUnitCount, type DraftBid, MAX_ROWS } from '../draft';
import { NEGATIVE_MINIMUM, type Remarks } from '../remarks';

/** The most points of a curve, or kinds of start, that a file may give a unit. */
export const MAX_POINTS = 100;
export const MAX_TERMS = 10;
const MAX_ISSUES = 1_000;

/** One value for all periods, or one for each. */
export type Varying<Value = number> = Value | Value[];

export function listSchema<Item extends z.ZodType>(
  item: Item,
  noun: string,
  least = 0,
): z.ZodType<z.output<Item>[]> {
  return boundedList(z.array(item).min(least), MAX_POINTS, noun);
}

/** Only the first bad value is named: there may be a million. */
export function varyingSchema<Value = number>(
  what = 'a number',
  isValue = (value: unknown): boolean => Number.isFinite(value),
): z.ZodType<Varying<Value>> {
  return z.custom<Varying<Value>>(
    (input) =>
      Array.isArray(input)
        ? input.length > 0 && input.length <= LIMITS.periods && input.every(isValue)
        : isValue(input),
    `must be ${what}, or a list with one for each period`,
  );
}

export const listed = <Value>(values: Varying<Value>): Value[] => (Array.isArray(values) ? values : [values]);
export const highest = (values: Varying): number => listed(values).reduce((a, b) => Math.max(a, b));
export const lowest = (values: Varying): number => listed(values).reduce((a, b) => Math.min(a, b));
export const varies = (values: Varying): boolean => highest(values) > lowest(values);
export const mean = (values: Varying): number =>
  varies(values) ? listed(values).reduce((a, b) => a + b) / listed(values).length : listed(values)[0];

/** Each unit of an object of units by name, as `draftOf` makes it. Attributes that the schema lacks go into a note. */
export function namedDrafts<Schema extends z.ZodObject>(
  units: unknown,
  section: string,
  schemaOf: (unit: Record<string, unknown>) => Schema,
  draftOf: (unit: z.output<Schema>, name: string) => DraftBid | undefined,
): { drafts: DraftBid[]; notes: string[] } {
  if (!isRecord(units)) throw fileError(`${section} must be an object of units by name`);
  const names = Object.keys(units);
  checkUnitCount(names.length, MAX_ROWS);
  const drafts: DraftBid[] = [];
  const issues: InputIssue[] = [];
  const unused = new Set<string>();
  for (const name of names) {
    const [unit, path] = [units[name], `${section}.${printable(name)}`];
    const attributes = isRecord(unit) ? unit : {};
    const schema = schemaOf(attributes);
    for (const key of Object.keys(attributes).slice(0, MAX_POINTS))
      if (!Object.hasOwn(schema.shape, key) && key !== 'name' && unused.size < MAX_POINTS) unused.add(key);
    const checked = checkInput(schema, unit);
    const draft = checked.ok ? draftOf(checked.value, name) : undefined;
    if (draft) drafts.push({ ...draft, path });
    if (!checked.ok)
      issues.push(
        ...checked.issues.map(({ field, message }) => ({
          field: field ? `${path}.${field}` : path,
          message,
        })),
      );
    if (issues.length >= MAX_ISSUES) break;
  }
  throwIfAny(issues);
  const notes =
    unused.size > 0
      ? [`These attributes in ${section} were not used: ${listOf([...unused].map(quote), 30)}.`]
      : [];
  return { drafts, notes };
}

/** A unit with no starts or stops, such as a wind farm. Undefined for one that never produces. */
export function profiledDraft(
  unit: string,
  least: Varying,
  most: Varying,
  cost: Varying,
  remarks: Remarks,
): DraftBid | undefined {
  const pMax = highest(most);
  if (!(pMax > 0)) {
    remarks.add('Units that never produce were left out', unit);
    return undefined;
  }
  remarks.addEach(unit, { [NEGATIVE_MINIMUM]: lowest(least) < 0, [VARYING_COST]: varies(cost) });
  const series = (values: Varying): number[] | undefined =>
    Array.isArray(values) ? values.map((mw) => Math.max(0, mw)) : undefined;
  const firm = !Array.isArray(least) && least > 0;
  const values: Partial<UnitBid> = {
    ...{ unit, c: mean(cost), D: 0, pMin: firm ? least : 0, pMax, b: 0 },
    ...{
      available: series(most),
      mustProduce: series(least),
      mustRun: firm || undefined,
      givesReserve: false,
    },
  };
  return { values, variable: Array.isArray(most) };
}

export const VARYING_COST = 'A cost that changes by period was taken at its mean';

/** The limits of a unit whose output, and whether it is up (true), down (false) or free (null), may go by period. */
export function committedLimits(
  unit: string,
  { least, most, up }: { least: Varying; most: Varying; up: Varying<boolean | null> },
  remarks: Remarks,
): Pick<UnitBid, 'pMin' | 'pMax' | 'available' | 'mustProduce' | 'mustRun'> {
  const states = listed(up);
  const [pMin, pMax] = [
    Math.max(0, lowest(least)),
    states.every((state) => state === false) ? 0 : highest(most),
  ];
  const mustRun = states.every((state) => state === true);
  const length = Math.max(states.length, listed(most).length, listed(least).length);
  const at = <Value>(values: Varying<Value>, period: number): Value =>
    Array.isArray(values) ? values[period] : values;
  const series = (value: (period: number) => number): number[] =>
    Array.from({ length }, (_, period) => value(period));
  const sometimes = !mustRun && states.includes(true);
  remarks.addEach(unit, {
    [NEGATIVE_MINIMUM]: pMax > 0 && lowest(least) < 0,
    'A least output that changes by period was taken at its lowest': varies(least) && !mustRun,
    'Periods in which a unit of no least output must be up were dropped': sometimes && pMin === 0,
  });
  return {
    pMin,
    pMax,
    available:
      varies(most) || states.includes(false)
        ? series((period) => (at(up, period) === false ? 0 : at(most, period)))
        : undefined,
    mustProduce:
      sometimes || (mustRun && varies(least))
        ? series((period) => (at(up, period) ? Math.max(0, at(least, period)) : 0))
        : undefined,
    mustRun: mustRun || undefined,
  };
}

/** Other formats let a unit start at, and stop from, any output within its start and stop limits. */
export function noteStricterRamps(
  { unit = '', pMin = 0, pMax = 0, ...limits }: Partial<UnitBid>,
  hours: number,
  remarks: Remarks,
): void {
  const binds = (ramp = Infinity, limit = pMax): boolean => pMin + ramp * hours < Math.min(limit, pMax);
  if (binds(limits.rampUp, limits.startLimit) || binds(limits.rampDown, limits.stopLimit))
    remarks.add('Ramps bind here at a start and before a stop too, which is stricter than the file', unit);
}

/** A note that names the parts of a case which are no generators, and were not read. */
export function unreadSections(sections: Record<string, unknown>, read: string[]): string[] {
  const filled = (part: unknown): boolean => isRecord(part) && Object.keys(part).length > 0;
  const unread = Object.keys(sections).filter((name) => !read.includes(name) && filled(sections[name]));
  return unread.length > 0
    ? [`These parts of the case are no bids, and were left out: ${listOf(unread.map(quote), 20)}.`]
    : [];
}
