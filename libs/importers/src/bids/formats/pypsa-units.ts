import type { UnitBid } from '@powergavel/contracts';
import { tidy } from '../../table/numbers';
import { type DraftBid, initialOf, likeUnits } from '../draft';
import { NO_CAPACITY, type Remarks } from '../remarks';
import type { SheetRow } from '../table/bid-sheet';
import { noteStricterRamps } from './named-units';

/** PyPSA leaves out a column, or a cell, that holds its default. */
export const DEFAULTS = {
  p_nom: 0,
  p_nom_mod: 0,
  p_init: NaN,
  p_min_pu: 0,
  p_max_pu: 1,
  marginal_cost: 0,
  marginal_cost_quadratic: 0,
  start_up_cost: 0,
  shut_down_cost: 0,
  stand_by_cost: 0,
  sign: 1,
  min_up_time: 0,
  min_down_time: 0,
  up_time_before: 1,
  down_time_before: 0,
  ramp_limit_up: NaN,
  ramp_limit_down: NaN,
  ramp_limit_start_up: NaN,
  ramp_limit_shut_down: NaN,
};
type Generator = typeof DEFAULTS;

export const FLAGS = ['active', 'committable', 'p_nom_extendable'];
const [TRUE, FALSE] = [
  /^(true|wahr|vrai|verdadero|yes|1([.,]0)?)$/i,
  /^(false|falsch|faux|falso|no|0([.,]0)?)$/i,
];
const WEATHER = /wind|solar|photovolt|\b(pv|csp|ror)\b|run.of.river|hydro(?!gen)|wave|tidal|marine/i;

export interface Setting {
  /** The length of a snapshot. */
  hours: number;
  /** The file has the column `committable`. */
  saysCommittable: boolean;
  keepsRamps: boolean;
  remarks: Remarks;
}

function hasCommitmentLimits(unit: Generator): boolean {
  return (
    unit.min_up_time + unit.min_down_time + unit.shut_down_cost > 0 ||
    unit.ramp_limit_start_up < 1 ||
    unit.ramp_limit_shut_down < 1
  );
}

/** PyPSA counts time in snapshots and output per unit of `size`. A unit that is not committable is always up. */
function limitsOf(unit: Generator, size: number, committable: boolean, hours: number): Partial<UnitBid> {
  const mw = (share: number, per = 1): number | undefined =>
    Number.isNaN(share) ? undefined : tidy((share * size) / per);
  const ramps = { rampUp: mw(unit.ramp_limit_up, hours), rampDown: mw(unit.ramp_limit_down, hours) };
  const output = Number.isNaN(unit.p_init) ? undefined : tidy((unit.p_init * size) / unit.p_nom);
  if (!committable) {
    const mustRun = unit.p_min_pu > 0 || undefined;
    const matters = mustRun || unit.ramp_limit_up < 1 || unit.ramp_limit_down < 1;
    return { ...ramps, mustRun, initial: matters ? initialOf(hours, output) : undefined };
  }
  return {
    ...ramps,
    stopCost: unit.shut_down_cost || undefined,
    minUpHours: tidy(unit.min_up_time * hours) || undefined,
    minDownHours: tidy(unit.min_down_time * hours) || undefined,
    startLimit: mw(unit.ramp_limit_start_up),
    stopLimit: mw(unit.ramp_limit_shut_down),
    initial: initialOf(
      tidy((unit.up_time_before > 0 ? unit.up_time_before : -unit.down_time_before) * hours),
      output,
    ),
  };
}

/** The bids of one row: none where it is left out, and several where it is modular. */
export function pypsaUnits(
  { line, values, faults }: SheetRow,
  { hours, saysCommittable, keepsRamps, remarks }: Setting,
): DraftBid[] {
  const unclear = FLAGS.filter(
    (flag) => flag in values && ![TRUE, FALSE].some((word) => word.test(String(values[flag]))),
  );
  if (faults.length + unclear.length > 0)
    return [
      { line, faults: [...faults, ...unclear.map((field) => ({ field, message: 'must be True or False' }))] },
    ];
  const unit: Generator = { ...DEFAULTS, ...values };
  const name = String(values.unit ?? '');
  const reasons = {
    'Units that are not active were left out': FALSE.test(String(values.active)),
    'Units with a negative sign consume, and were left out': unit.sign < 0,
    [NO_CAPACITY]: unit.p_nom * unit.p_max_pu === 0,
  };
  const reason = Object.entries(reasons).find(([, applies]) => applies);
  if (reason) {
    remarks.add(reason[0], name);
    return [];
  }
  const count = unit.p_nom_mod > 0 ? Number((unit.p_nom / unit.p_nom_mod).toPrecision(9)) : 1;
  if (!Number.isInteger(count) || count < 1)
    return [
      { line, faults: [{ field: 'p_nom_mod', message: 'must go into p_nom a whole number of times' }] },
    ];

  const size = count > 1 ? unit.p_nom_mod : unit.p_nom;
  const implied =
    !saysCommittable && (hasCommitmentLimits(unit) || unit.start_up_cost + unit.stand_by_cost > 0);
  const committable = implied || TRUE.test(String(values.committable));
  const bid: Partial<UnitBid> = {
    bidder: values.bidder as string | undefined,
    unit: values.unit as string | undefined,
    c: unit.marginal_cost,
    D: unit.start_up_cost,
    pMin: tidy(Math.max(0, unit.p_min_pu) * size),
    pMax: tidy(unit.p_max_pu * size),
    b: unit.stand_by_cost,
    ...limitsOf(unit, size, committable, hours),
  };
  remarks.addEach(name, {
    'Weather-dependent units were taken as firm': WEATHER.test(`${values.carrier ?? name} ${values.type}`),
    "A missing marginal_cost was taken as 0, PyPSA's default": !('marginal_cost' in values),
    "A missing start_up_cost was taken as 0, PyPSA's default": !('start_up_cost' in values),
    'pMax is p_max_pu times p_nom': unit.p_max_pu !== 1,
    'A negative p_min_pu was taken as 0': unit.p_min_pu < 0,
    'A sign other than 1 was not applied': unit.sign !== 1,
    'Modular rows were split into like units of p_nom_mod each': count > 1,
    'Extendable units were taken at their present p_nom': TRUE.test(String(values.p_nom_extendable)),
    'Units with costs or limits of starting were taken as committable, as the file has no such column':
      implied,
    'Units that are not committable keep their start-up and stand-by costs, which PyPSA would not charge':
      !committable && unit.start_up_cost + unit.stand_by_cost > 0,
    'Minimum times, shut-down costs and start and stop limits of units that are not committable were left out, as in PyPSA':
      !committable && hasCommitmentLimits(unit),
  });
  if (keepsRamps && committable) noteStricterRamps(bid, hours, remarks);
  // The quadratic term is of the row's whole output, which like units share evenly.
  const terms = [unit.stand_by_cost, unit.marginal_cost, unit.marginal_cost_quadratic * count];
  return likeUnits({ line, values: bid, cost: terms[2] === 0 ? undefined : { terms } }, count);
}
