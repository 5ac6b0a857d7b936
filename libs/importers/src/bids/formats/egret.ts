import { parseInput } from '@powergavel/contracts';
import { z } from 'zod';
import type { EgretCase } from '../../case-json';
import { tidy } from '../../table/numbers';
import { isRecord } from '../../text/json';
import type { CostShape } from '../cost-curve';
import {
  type BidReadOptions,
  type DraftBid,
  type DraftBids,
  initialOf,
  keptFields,
  startFields,
} from '../draft';
import { NO_CAPACITY, OUT_OF_SERVICE, Remarks } from '../remarks';
import {
  committedLimits,
  listed,
  listSchema,
  lowest,
  MAX_TERMS,
  mean,
  namedDrafts,
  noteStricterRamps,
  profiledDraft,
  unreadSections,
  varies,
  type Varying,
  VARYING_COST,
  varyingSchema,
} from './named-units';

/** Any attribute may be {"data_type": "time_series", "values": …}, whose values are a list or keyed by time. */
export function egretValues(attribute: unknown): unknown {
  if (!isRecord(attribute) || attribute.data_type !== 'time_series') return attribute;
  const { values } = attribute;
  return isRecord(values)
    ? Object.entries(values)
        .sort(([a], [b]) => Number(a) - Number(b))
        .map(([, value]) => value)
    : values;
}

/** Egret writes Python's None for an attribute that is not set. */
export function isGiven<Value>(value: Value): value is NonNullable<Value> {
  return value !== undefined && value !== null;
}

const numbers = z.preprocess(egretValues, varyingSchema());
const isState = (value: unknown): boolean => [0, 1, true, false, null].includes(value as number);
const states = z.preprocess(egretValues, varyingSchema<number | boolean | null>('0, 1 or null', isState));
const amount = z.number().min(0).nullish();
const pairs = (noun: string): z.ZodType<[number, number][]> =>
  listSchema(z.tuple([z.number(), z.number()]), noun, 1);
const starts = z
  .union([z.number(), pairs('kinds of start')], 'must be a number, or a list of [hours down, amount]')
  .nullish();

const curveSchema = z.object({
  values: z.union(
    [pairs('points'), z.record(z.string().regex(/^\d$/), z.number())],
    'must be a list of [MW, amount], or the terms of a polynomial by their powers',
  ),
});
/** Of curves by period only the first is read. */
const curves = z.preprocess(
  (attribute) => {
    const values = egretValues(attribute);
    if (!Array.isArray(values)) return { first: values, varies: false };
    const first = JSON.stringify(values[0]);
    return { first: values[0], varies: values.some((curve) => JSON.stringify(curve) !== first) };
  },
  z.object({ first: curveSchema, varies: z.boolean() }),
);

const shared = {
  generator_type: z
    .string()
    .regex(/^(thermal|renewable|virtual|solar|wind|hydro)$/i, 'must be thermal, renewable or virtual')
    .optional(),
  in_service: z.boolean().default(true),
  owner: z.string().optional(),
};
const thermalSchema = z.object({
  ...shared,
  p_min: numbers,
  p_max: numbers,
  p_cost: curves.nullish(),
  p_fuel: curves.nullish(),
  fuel_cost: numbers.nullish(),
  startup_cost: starts,
  startup_fuel: starts,
  non_fuel_startup_cost: amount,
  shutdown_cost: amount,
  min_up_time: amount,
  min_down_time: amount,
  ramp_up_60min: amount,
  ramp_down_60min: amount,
  startup_capacity: numbers.nullish(),
  shutdown_capacity: numbers.nullish(),
  initial_status: z.number().nullish(),
  initial_p_output: z.number().nullish(),
  fixed_commitment: states.default(null),
  must_run: z.boolean().nullish(),
});
type Thermal = z.output<typeof thermalSchema>;
const renewableSchema = z.object({
  ...shared,
  p_min: numbers.default(0),
  p_max: numbers,
  p_cost: numbers.default(0),
});
const idleSchema = z.object(shared);

const systemSchema = z.object({
  system: z.object({ time_period_length_minutes: z.number().positive().max(1_440).default(60) }),
});

export function periodHoursOfEgret(json: EgretCase): number {
  return parseInput(systemSchema, json).system.time_period_length_minutes / 60;
}

function shapeOf({ values }: z.output<typeof curveSchema>, price: number): CostShape {
  if (Array.isArray(values)) return { points: values.map(([mw, amount]) => ({ mw, cost: amount * price })) };
  return { terms: Array.from({ length: MAX_TERMS }, (_, power) => (values[power] ?? 0) * price) };
}

function thermalDraft(unit: Thermal, name: string, hours: number, remarks: Remarks): DraftBid | undefined {
  const state = (value: number | boolean | null): boolean | null =>
    value === null ? unit.must_run || null : Boolean(value);
  const up: Varying<boolean | null> = Array.isArray(unit.fixed_commitment)
    ? unit.fixed_commitment.map(state)
    : state(unit.fixed_commitment);
  const limits = committedLimits(name, { least: unit.p_min, most: unit.p_max, up }, remarks);
  if (!(limits.pMax > 0)) {
    remarks.add(NO_CAPACITY, name);
    return undefined;
  }
  const curve = unit.p_fuel ?? unit.p_cost;
  const startsByFuel = !isGiven(unit.startup_cost) && isGiven(unit.startup_fuel);
  if (!curve) return { faults: [{ field: 'p_cost', message: 'is required, or else p_fuel' }] };
  if ((unit.p_fuel || startsByFuel) && !isGiven(unit.fuel_cost))
    return { faults: [{ field: 'fuel_cost', message: 'is required to price the fuel' }] };
  const fuelPrice = mean(unit.fuel_cost ?? 0);
  const given = unit.startup_cost ?? unit.startup_fuel ?? 0;
  const startCosts = (Array.isArray(given) ? given : [[0, given]]).map(([downHours, amount]) => ({
    downHours,
    D: tidy(amount * (startsByFuel ? fuelPrice : 1) + (unit.non_fuel_startup_cost ?? 0)),
  }));
  // Egret's default is half an hour's ramp above the least output, and it scales that room by the period.
  const limitOf = (capacity?: Varying | null, ramp?: number | null): number | undefined => {
    const room = isGiven(capacity) ? lowest(capacity) - limits.pMin : (ramp ?? NaN) / 2;
    return Number.isNaN(room) ? undefined : room === 0 ? limits.pMin : tidy(limits.pMin + room * hours);
  };
  remarks.addEach(name, {
    [VARYING_COST]: varies(unit.fuel_cost ?? 0),
    'A cost curve that changes by period was taken as in the first': curve.varies,
    'A start or stop limit that changes by period was taken at its lowest': [
      unit.startup_capacity,
      unit.shutdown_capacity,
    ].some((limit) => varies(limit ?? 0)),
  });
  return {
    cost: shapeOf(curve.first, unit.p_fuel ? fuelPrice : 1),
    values: {
      unit: name,
      ...limits,
      ...startFields(startCosts),
      stopCost: unit.shutdown_cost || undefined,
      minUpHours: unit.min_up_time || undefined,
      minDownHours: unit.min_down_time || undefined,
      rampUp: unit.ramp_up_60min ?? undefined,
      rampDown: unit.ramp_down_60min ?? undefined,
      startLimit: limitOf(unit.startup_capacity, unit.ramp_up_60min),
      stopLimit: limitOf(unit.shutdown_capacity, unit.ramp_down_60min),
      initial: initialOf(unit.initial_status ?? undefined, unit.initial_p_output ?? undefined),
    },
  };
}

function schemaOf({
  generator_type: type = 'thermal',
  in_service,
}: Record<string, unknown>): typeof thermalSchema | typeof renewableSchema | typeof idleSchema {
  if (in_service === false || /^virtual$/i.test(String(type))) return idleSchema;
  return /^thermal$/i.test(String(type)) ? thermalSchema : renewableSchema;
}

/** The generators of Egret's model data. */
export function egretDrafts(json: EgretCase, options: BidReadOptions): DraftBids {
  const hours = periodHoursOfEgret(json);
  const remarks = new Remarks();
  const { drafts, notes } = namedDrafts(
    json.elements.generator,
    'elements.generator',
    schemaOf,
    (unit, name) => {
      if (!('p_max' in unit)) {
        remarks.add(unit.in_service ? 'Virtual units were left out' : OUT_OF_SERVICE, name);
        return undefined;
      }
      const draft =
        'fixed_commitment' in unit
          ? thermalDraft(unit, name, hours, remarks)
          : profiledDraft(name, unit.p_min, unit.p_max, listed(unit.p_cost), remarks);
      if (!draft?.values) return draft;
      if (keptFields(options).includes('rampUp')) noteStricterRamps(draft.values, hours, remarks);
      return { ...draft, values: { bidder: unit.owner, ...draft.values } };
    },
  );
  return {
    drafts,
    notes: [
      'Read as Egret model data.',
      ...remarks.notes,
      ...notes,
      ...unreadSections(json.elements, ['generator']),
    ],
  };
}
