import { z } from 'zod';
import { type DraftBid, type DraftBids, initialOf, startFields } from '../draft';
import { NO_CAPACITY, Remarks } from '../remarks';
import { listSchema, namedDrafts, profiledDraft, varyingSchema } from './named-units';

const amount = z.number().min(0).optional();
const flag = z.union([z.boolean(), z.number()]).optional();

const thermalSchema = z.object({
  power_output_minimum: z.number().min(0),
  power_output_maximum: z.number().min(0),
  piecewise_production: listSchema(z.object({ mw: z.number(), cost: z.number() }), 'points', 1),
  startup: listSchema(z.object({ lag: z.number(), cost: z.number() }), 'kinds of start'),
  must_run: flag,
  ramp_up_limit: amount,
  ramp_down_limit: amount,
  ramp_startup_limit: amount,
  ramp_shutdown_limit: amount,
  time_up_minimum: amount,
  time_down_minimum: amount,
  unit_on_t0: flag,
  power_output_t0: amount,
  time_up_t0: amount,
  time_down_t0: amount,
});

const renewableSchema = z.object({
  power_output_minimum: varyingSchema().default(0),
  power_output_maximum: varyingSchema().default(0),
});

/** A state that has lasted no time at all is as near to that as a bid can say. */
const AN_INSTANT = 1e-6;

function thermalDraft(
  unit: z.output<typeof thermalSchema>,
  name: string,
  remarks: Remarks,
): DraftBid | undefined {
  if (unit.power_output_maximum === 0) {
    remarks.add(NO_CAPACITY, name);
    return undefined;
  }
  const hours = unit.unit_on_t0 ? unit.time_up_t0 || AN_INSTANT : -(unit.time_down_t0 ?? 0);
  return {
    cost: { points: unit.piecewise_production },
    values: {
      unit: name,
      ...startFields(unit.startup.map(({ lag, cost }) => ({ downHours: lag, D: cost }))),
      pMin: unit.power_output_minimum,
      pMax: unit.power_output_maximum,
      minUpHours: unit.time_up_minimum,
      minDownHours: unit.time_down_minimum,
      rampUp: unit.ramp_up_limit,
      rampDown: unit.ramp_down_limit,
      startLimit: unit.ramp_startup_limit,
      stopLimit: unit.ramp_shutdown_limit,
      mustRun: unit.must_run ? true : undefined,
      initial: initialOf(hours, unit.power_output_t0),
    },
  };
}

/** The units of a case of Power Grid Lib - Unit Commitment, whose periods are hours. */
export function pglibDrafts(json: Record<string, unknown>): DraftBids {
  const remarks = new Remarks();
  const thermal = namedDrafts(
    json.thermal_generators,
    'thermal_generators',
    () => thermalSchema,
    (unit, name) => thermalDraft(unit, name, remarks),
  );
  const renewable = namedDrafts(
    json.renewable_generators ?? {},
    'renewable_generators',
    () => renewableSchema,
    (unit, name) => profiledDraft(name, unit.power_output_minimum, unit.power_output_maximum, 0, remarks),
  );
  return {
    drafts: [...thermal.drafts, ...renewable.drafts],
    notes: ['Read as a pglib-uc case.', ...remarks.notes, ...thermal.notes, ...renewable.notes],
  };
}
