import { parseInput } from '@powergavel/contracts';
import { z } from 'zod';
import { tidy } from '../../table/numbers';
import { isRecord } from '../../text/json';
import {
  type BidReadOptions,
  type DraftBid,
  type DraftBids,
  initialOf,
  keptFields,
  startFields,
} from '../draft';
import { NO_CAPACITY, Remarks } from '../remarks';
import {
  committedLimits,
  highest,
  listed,
  listSchema,
  mean,
  namedDrafts,
  noteStricterRamps,
  profiledDraft,
  unreadSections,
  varies,
  type Varying,
  varyingSchema,
} from './named-units';

const amount = z.number().min(0).optional();
const flags = varyingSchema<boolean | null>(
  'true, false or null',
  (value) => value === null || typeof value === 'boolean',
);

const thermalSchema = z.object({
  Type: z
    .string()
    .regex(/^thermal$/i, 'must be Thermal or Profiled')
    .optional(),
  'Production cost curve (MW)': listSchema(varyingSchema(), 'points', 1),
  'Production cost curve ($)': listSchema(varyingSchema(), 'points', 1),
  'Startup costs ($)': listSchema(z.number(), 'kinds of start').default([0]),
  'Startup delays (h)': listSchema(z.number(), 'kinds of start').default([1]),
  'Shutdown cost ($)': amount,
  'Minimum uptime (h)': z.number().min(0).default(1),
  'Minimum downtime (h)': z.number().min(0).default(1),
  'Ramp up limit (MW)': amount,
  'Ramp down limit (MW)': amount,
  'Startup limit (MW)': amount,
  'Shutdown limit (MW)': amount,
  'Initial status (h)': z.number().nullish(),
  'Initial power (MW)': z.number().nullish(),
  'Must run?': flags.default(false),
  'Commitment status': flags.default(null),
  'Reserve eligibility': listSchema(z.string(), 'reserves').optional(),
  'Provides spinning reserves?': flags.optional(),
});
type Thermal = z.output<typeof thermalSchema>;

const profiledSchema = z.object({
  Type: z.string(),
  'Cost ($/MW)': varyingSchema(),
  'Minimum power (MW)': varyingSchema().default(0),
  'Maximum power (MW)': varyingSchema(),
});

const caseSchema = z.object({
  Parameters: z.object({
    Version: z.unknown().optional(),
    'Time step (min)': z.number().min(1).max(60).default(60),
  }),
});

export function stepHoursOf(json: Record<string, unknown>): number {
  return parseInput(caseSchema, json).Parameters['Time step (min)'] / 60;
}

/** The spinning reserves by name. Before version 0.3 there was one, without a name. */
export function spinningReservesOf({ Reserves }: Record<string, unknown>): [name: string, amount: unknown][] {
  return Object.entries(isRecord(Reserves) ? Reserves : {}).flatMap(
    ([name, reserve]): [string, unknown][] => {
      if (name === 'Spinning (MW)') return [[name, reserve]];
      return isRecord(reserve) && /^spinning$/i.test(String(reserve.Type))
        ? [[name, reserve['Amount (MW)']]]
        : [];
    },
  );
}

interface Setting {
  hours: number;
  givesReserve: (unit: Thermal) => boolean;
  keepsRamps: boolean;
  remarks: Remarks;
}

function stateByPeriod(unit: Thermal): Varying<boolean | null> {
  const [mustRun, status] = [listed(unit['Must run?']), listed(unit['Commitment status'])];
  const states = Array.from({ length: Math.max(mustRun.length, status.length) }, (_, period) =>
    mustRun[period % mustRun.length] ? true : status[period % status.length],
  );
  return states.length > 1 ? states : states[0];
}

function thermalDraft(
  unit: Thermal,
  name: string,
  { hours, givesReserve, keepsRamps, remarks }: Setting,
): DraftBid | undefined {
  const [outputs, costs] = [unit['Production cost curve (MW)'], unit['Production cost curve ($)']];
  const [startCosts, delays] = [unit['Startup costs ($)'], unit['Startup delays (h)']];
  const faults = [
    ...(outputs.length === costs.length
      ? []
      : [{ field: 'Production cost curve ($)', message: 'must have a cost for each point in MW' }]),
    ...(startCosts.length === delays.length
      ? []
      : [{ field: 'Startup costs ($)', message: 'must have a cost for each startup delay' }]),
  ];
  if (faults.length > 0) return { faults };
  const most = outputs[outputs.length - 1];
  const limits = committedLimits(name, { least: outputs[0], most, up: stateByPeriod(unit) }, remarks);
  if (!(limits.pMax > 0)) {
    remarks.add(NO_CAPACITY, name);
    return undefined;
  }
  // Where the points move by period, costs belong to their own period's points.
  const fullest = listed(most).indexOf(highest(most));
  const value = (values: Varying): number =>
    outputs.some(varies) ? (listed(values)[fullest] ?? mean(values)) : mean(values);
  if (costs.some(varies))
    remarks.add(
      'A cost curve that changes by period was taken at its mean, or where its points move, as in the period of most output',
      name,
    );
  const hourly = (perStep?: number): number | undefined => perStep && tidy(perStep / hours);
  const values = {
    unit: name,
    ...limits,
    ...startFields(startCosts.map((D, at) => ({ downHours: delays[at], D }))),
    stopCost: unit['Shutdown cost ($)'] || undefined,
    minUpHours: unit['Minimum uptime (h)'],
    minDownHours: unit['Minimum downtime (h)'],
    rampUp: hourly(unit['Ramp up limit (MW)']),
    rampDown: hourly(unit['Ramp down limit (MW)']),
    startLimit: unit['Startup limit (MW)'],
    stopLimit: unit['Shutdown limit (MW)'],
    givesReserve: givesReserve(unit) ? undefined : false,
    initial: initialOf(unit['Initial status (h)'] ?? undefined, unit['Initial power (MW)'] ?? undefined),
  };
  if (keepsRamps) noteStricterRamps(values, hours, remarks);
  return {
    values,
    cost: { points: outputs.map((mw, at) => ({ mw: value(mw), cost: value(costs[at]) / hours })) },
  };
}

/** The generators of an instance of UnitCommitment.jl, in any version of its format. */
export function unitCommitmentDrafts(json: Record<string, unknown>, options: BidReadOptions): DraftBids {
  const hours = stepHoursOf(json);
  const remarks = new Remarks();
  const spinning = new Set(spinningReservesOf(json).map(([name]) => name));
  const isOld = !/^(0\.([3-9]|\d\d)|[1-9])/.test(String(parseInput(caseSchema, json).Parameters.Version));
  const givesReserve = (unit: Thermal): boolean =>
    unit['Reserve eligibility']?.some((name) => spinning.has(name) || json.Reserves === undefined) ??
    listed(unit['Provides spinning reserves?'] ?? isOld).every(Boolean);
  const setting = { hours, givesReserve, keepsRamps: keptFields(options).includes('rampUp'), remarks };
  const { drafts, notes } = namedDrafts(
    json.Generators,
    'Generators',
    ({ Type }) => (/^profiled$/i.test(String(Type)) ? profiledSchema : thermalSchema),
    (unit, name) => {
      if (!('Cost ($/MW)' in unit)) return thermalDraft(unit, name, setting);
      const cost = listed(unit['Cost ($/MW)']).map((perStep) => perStep / hours);
      return profiledDraft(name, unit['Minimum power (MW)'], unit['Maximum power (MW)'], cost, remarks);
    },
  );
  const perStep =
    hours === 1
      ? ''
      : ` Its costs and ramps are by the step of ${tidy(hours * 60)} minutes, and were made hourly.`;
  return {
    drafts,
    notes: [
      `Read as a UnitCommitment.jl instance.${perStep}`,
      ...remarks.notes,
      ...notes,
      ...unreadSections(json, ['Parameters', 'Generators']),
    ],
    currencyMarks: ['$'],
  };
}
