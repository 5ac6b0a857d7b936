// The three-binary formulation of Knueven, Ostrowski and Watson (2020), with a backstop and with surplus spilled.
import { DOWN, type Pattern, type Problem, type Unit, UP } from '../problem';
import { hourlyCost, startCost } from '../unit-costs';
import { Programme, type Term } from './programme';

/** A unit's columns, by period: whether it is up, starts and stops. */
interface Switches {
  up: number[];
  start: number[];
  stop: number[];
}

export interface Formulation {
  programme: Programme;
  /** By unit, the columns that say when it is up; null where that is not left to the programme. */
  upColumns: (number[] | null)[];
}

const times = (factor: number, terms: Term[]): Term[] =>
  terms.map(([column, value]) => [column, factor * value]);

const within = (columns: number[], first: number, last: number): Term[] =>
  columns.slice(Math.max(0, first), Math.max(0, last + 1)).map((column) => [column, 1]);

function addSwitches(programme: Programme, { weights, hourWeights }: Problem, unit: Unit): Switches {
  const { forced, standsBy, floorCost, minUp, minDown } = unit;
  const up = Array.from(forced, (state, t) => {
    const most = Number(state !== DOWN);
    return programme.column(hourWeights[t] * floorCost, most, state === UP || standsBy ? most : 0, true);
  });
  const start = up.map(() => programme.column(0, 1));
  const stop = up.map((_, t) => programme.column(weights[t] * unit.stopCost, 1));
  up.forEach((now, t) => {
    const before = t === 0 ? Number(unit.initiallyUp) : 0;
    programme.row(
      before,
      [[now, 1], [start[t], -1], [stop[t], 1], ...times(-1, within(up, t - 1, t - 1))],
      before,
    );
    programme.atMost([...within(start, t - minUp + 1, t), [now, -1]], 0);
    programme.atMost([...within(stop, t - minDown + 1, t), [now, 1]], 1);
  });
  return { up, start, stop };
}

/** A start costs the most that it can, unless a stop came recently enough for a lower cost. */
function addStartCosts(
  programme: Programme,
  { weights }: Problem,
  unit: Unit,
  { start, stop }: Switches,
): void {
  start.forEach((column, t) => {
    const coldest = unit.initiallyUp ? startCost(unit, t) : unit.firstStartCosts[t];
    const warm: Term[] = [];
    for (let down = unit.minDown; down <= t && startCost(unit, down) < coldest;) {
      const [cost, shortest] = [startCost(unit, down), down];
      while (down <= t && startCost(unit, down) === cost) down++;
      warm.push([programme.column(weights[t] * cost, 1), 1]);
      programme.atMost([warm.at(-1)!, ...times(-1, within(stop, t - down + 1, t - shortest))], 0);
    }
    programme.row(0, [...warm, [programme.column(weights[t] * coldest, 1), 1], [column, -1]], 0);
  });
}

/**
 * Holds `terms` to `full` while the unit is up, and to `limited` of what its recent start or coming stop allows.
 * A start and a stop share a row where the minimum time up keeps them from both happening.
 */
function addCap(
  programme: Programme,
  unit: Unit,
  { up, start, stop }: Switches,
  t: number,
  terms: Term[],
  limited: (q: number) => number,
  beforeStop: number,
): void {
  const full = limited(Infinity);
  const capped: Term[] = [...terms, [up[t], -full]];
  const starts = start.slice(Math.max(0, t + 1 - Math.max(1, unit.minUp - 1)), t + 1).reverse();
  const afterStart = starts.map((column, age): Term => [
    column,
    full - limited(unit.startCeiling + age * unit.rampUp),
  ]);
  const stopping = times(full - limited(beforeStop), within(stop, t + 1, t + 1));
  if (unit.minUp > 1) return programme.atMost([...capped, ...afterStart, ...stopping], 0);
  const lower = limited(beforeStop) - limited(unit.startCeiling);
  programme.atMost([...capped, ...afterStart, ...times(Math.max(0, -lower), within(stop, t + 1, t + 1))], 0);
  if (stopping[0]?.[1]) programme.atMost([...capped, ...stopping, [start[t], Math.max(0, lower)]], 0);
}

function addOutput(
  programme: Programme,
  problem: Problem,
  unit: Unit,
  switches: Switches,
  rows: Term[][],
): void {
  const { up, start, stop } = switches;
  const { stepEnds, stepPrices, range, rampUp, rampDown, stopMost } = unit;
  let before: Term[] = [];
  up.forEach((now, t) => {
    const q = stepPrices.map((price, step): Term => {
      const filled = (mw: number): number =>
        Math.max(0, Math.min(mw, unit.most[t], stepEnds[step]) - (stepEnds[step - 1] ?? 0));
      const column = programme.column(problem.hourWeights[t] * price, filled(Infinity));
      addCap(programme, unit, switches, t, [[column, 1]], filled, stopMost);
      return [column, 1];
    });
    const reserve: Term[] = unit.reserve ? [[programme.column(0, unit.ceiling[t]), 1]] : [];
    if (unit.reserve)
      addCap(
        programme,
        unit,
        switches,
        t,
        [...q, ...reserve],
        (mw) => Math.min(mw, unit.ceiling[t]),
        unit.stopCeiling,
      );
    if (unit.least[t] > 0)
      programme.atMost([...times(-1, q), [now, Math.min(unit.least[t], unit.most[t])]], 0);
    if (t > 0 && rampUp < range)
      programme.atMost(
        [...q, ...reserve, ...times(-1, before), [now, -rampUp], [start[t], rampUp - unit.startCeiling]],
        0,
      );
    if (t > 0 && rampDown < range)
      programme.atMost(
        [...before, ...times(-1, q), [up[t - 1], -rampDown], [stop[t], rampDown - stopMost]],
        0,
      );
    rows[2 * t].push([now, unit.pMin], ...q);
    rows[2 * t + 1].push(...reserve);
    before = q;
  });
}

/** For the units that `pattern` does not leave out. */
export function formulate(problem: Problem, pattern: Pattern): Formulation {
  const programme = new Programme();
  const needs = problem.needs.slice();
  const rows = Array.from(needs, (need, row): Term[] => [
    [programme.column(problem.penalties[row >> 1], need), 1],
  ]);
  const upColumns = problem.units.map((unit, index) => {
    const ups = pattern[index];
    if (!ups) return null;
    if (unit.passive) {
      ups.forEach((up, t) => {
        needs[2 * t] -= up * (unit.pMin + unit.most[t]);
        programme.offset += up * problem.hourWeights[t] * hourlyCost(unit, unit.most[t]);
      });
      return null;
    }
    const switches = addSwitches(programme, problem, unit);
    addStartCosts(programme, problem, unit, switches);
    addOutput(programme, problem, unit, switches, rows);
    return switches.up;
  });
  rows.forEach((terms, row) => programme.row(needs[row], terms, Infinity));
  return { programme, upColumns };
}
