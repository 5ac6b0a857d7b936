import { boundedList, checkInput, type InputIssue } from '@powergavel/contracts';
import { z } from 'zod';
import { countOf, fileError, printable, throwIfAny } from '../messages';
import { isRecord } from '../text/json';
import { approximationNotes, linearCost } from './approximations';
import { checkUnitCount, type DraftBid, type DraftBids } from './check-bids';

const MAX_POINTS = 100;

const generatorSchema = z.object({
  power_output_minimum: z.number().min(0),
  power_output_maximum: z.number().min(0),
  piecewise_production: boundedList(
    z.array(z.object({ mw: z.number(), cost: z.number() })).min(1),
    MAX_POINTS,
    'points',
  ),
  startup: boundedList(
    z.array(z.object({ lag: z.number(), cost: z.number() })),
    MAX_POINTS,
    'kinds of start',
  ),
  must_run: z.unknown().optional(),
});

interface Generator extends z.output<typeof generatorSchema> {
  name: string;
  cost: ReturnType<typeof linearCost>;
}

export function isPglibCase(json: unknown): json is Record<string, unknown> {
  return isRecord(json) && 'thermal_generators' in json;
}

function pathOf(name: string): string {
  return `thermal_generators.${printable(name)}`;
}

function readGenerator(name: string, input: unknown): Generator | InputIssue[] {
  const checked = checkInput(generatorSchema, input);
  if (!checked.ok) return checked.issues;
  const curve = checked.value.piecewise_production.toSorted((a, b) => a.mw - b.mw);
  return { ...checked.value, name, cost: linearCost(curve[0], curve[curve.length - 1]) };
}

function draftOf(generator: Generator): DraftBid {
  const { name, cost, startup, power_output_minimum: pMin, power_output_maximum: pMax } = generator;
  const coldest = startup.toSorted((a, b) => a.lag - b.lag).at(-1);
  return {
    path: pathOf(name),
    values: { unit: name, c: cost.c, D: coldest?.cost ?? 0, pMin, pMax, b: cost.b },
  };
}

/** The thermal units of a case of Power Grid Lib - Unit Commitment. */
export function pglibDrafts(json: Record<string, unknown>): DraftBids {
  if (!isRecord(json.thermal_generators))
    throw fileError('thermal_generators must be an object of units by name');
  const names = Object.keys(json.thermal_generators);
  checkUnitCount(names.length);
  const generators: Generator[] = [];
  const issues: InputIssue[] = [];
  for (const name of names) {
    const read = readGenerator(name, json.thermal_generators[name]);
    if (!Array.isArray(read)) generators.push(read);
    else
      issues.push(
        ...read.map(({ field, message }) => ({
          field: [pathOf(name), field].filter(Boolean).join('.'),
          message,
        })),
      );
  }
  throwIfAny(issues);
  const offered = generators.filter((unit) => unit.power_output_maximum > 0);
  const renewables = isRecord(json.renewable_generators) ? Object.keys(json.renewable_generators).length : 0;
  const notes = [
    'Read as a pglib-uc case. Ramp limits, minimum up and down times, initial states and reserves were dropped.',
    ...approximationNotes(offered, [
      [
        'A cost curve was made linear: c is the slope between its ends and b the intercept',
        ({ cost }) => !cost.averaged,
      ],
      [
        'Where that intercept is negative or the curve is one point, b is 0 and c the average cost at full output',
        ({ cost }) => cost.averaged,
      ],
      ['Of several start-up costs, D is that of the coldest start', ({ startup }) => startup.length > 1],
      ['Must-run was dropped', (unit) => Boolean(unit.must_run)],
    ]),
    ...approximationNotes(generators, [
      ['Units of no capacity were left out', (unit) => unit.power_output_maximum === 0],
    ]),
    ...(renewables > 0 ? [`Renewable generators were left out (${countOf(renewables, 'unit')}).`] : []),
  ];
  return { drafts: offered.map(draftOf), notes };
}
