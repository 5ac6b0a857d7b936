import { InputError, LIMITS } from '@powergavel/contracts';
import { egretValues, isGiven, periodHoursOfEgret } from '../bids/formats/egret';
import { spinningReservesOf, stepHoursOf } from '../bids/formats/unit-commitment-jl';
import { type EgretCase, isEgretCase, isUnitCommitmentCase } from '../case-json';
import { countOf, printable } from '../messages';
import { isRecord } from '../text/json';
import { tooManyPeriods } from './load-rows';
import { withoutNoise } from './units';

type Part = [path: string, values: unknown];

export interface CaseDemand {
  series: number[];
  spinningReserve?: number[];
  periodHours: number;
  notes: string[];
}

function recordsIn(section: unknown): [string, Record<string, unknown>][] {
  return Object.entries(isRecord(section) ? section : {}).flatMap(([name, part]) =>
    isRecord(part) ? [[name, part]] : [],
  );
}

/** Each part is one number for all periods, or a list with one for each. */
function sumOf(parts: Part[], periods: number): number[] {
  if (periods > LIMITS.periods) throw tooManyPeriods();
  const sum = new Array<number>(periods).fill(0);
  let constant = 0;
  for (const [path, values] of parts) {
    if (typeof values === 'number') constant += values;
    else if (Array.isArray(values) && values.length === periods && values.every(Number.isFinite))
      values.forEach((mw: number, period) => (sum[period] += mw));
    else {
      const message = `must be a number, or a list with one for each of the ${countOf(periods, 'period')}`;
      throw new InputError([{ field: printable(path), message }]);
    }
  }
  return sum.map((mw) => withoutNoise(mw + constant));
}

function demandOf(loads: Part[], reserves: Part[], stated: unknown, periodHours: number): CaseDemand {
  const listed = loads.map(([, values]) => values).find(Array.isArray)?.length;
  const periods = listed ?? (typeof stated === 'number' && stated >= 1 ? Math.round(stated) : 1);
  return {
    series: loads.length > 0 ? sumOf(loads, periods) : [],
    spinningReserve: reserves.length > 0 ? sumOf(reserves, periods) : undefined,
    periodHours,
    notes: [
      `The load is the sum of the case's ${countOf(loads.length, 'fixed load')}, with no network between them.`,
    ],
  };
}

function egretDemand(json: EgretCase): CaseDemand {
  const { elements, system } = json;
  const loads = recordsIn(elements.load).filter(
    ([, load]) => load.in_service !== false && !isGiven(load.p_price),
  );
  const reserves = ['reserve_requirement', 'spinning_reserve_requirement'].filter((name) =>
    isGiven(system[name]),
  );
  return demandOf(
    loads.map(([name, load]) => [`elements.load.${name}.p_load`, egretValues(load.p_load)]),
    reserves.map((name) => [`system.${name}`, egretValues(system[name])]),
    Array.isArray(system.time_keys) ? system.time_keys.length : 1,
    periodHoursOfEgret(json),
  );
}

/** The load and spinning reserve of a case of UnitCommitment.jl or Egret. Undefined for other JSON. */
export function caseDemand(json: unknown): CaseDemand | undefined {
  if (isEgretCase(json)) return egretDemand(json);
  if (!isUnitCommitmentCase(json)) return undefined;
  const hours = stepHoursOf(json);
  const given = json.Parameters as Record<string, unknown>;
  const horizon = Number(
    given['Time horizon (h)'] ?? given['Time (h)'] ?? Number(given['Time horizon (min)']) / 60,
  );
  return demandOf(
    recordsIn(json.Buses).map(([name, bus]) => [`Buses.${name}.Load (MW)`, bus['Load (MW)']]),
    spinningReservesOf(json).map(([name, amount]) => [`Reserves.${name}`, amount]),
    horizon / hours,
    hours,
  );
}
