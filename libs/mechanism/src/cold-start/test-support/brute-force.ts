// Costs plans from the rules alone, with none of the tables or programmes of the searches.
import { type Auction, type Bid, unitsOnOffer } from '@powergavel/contracts';
import { createDemandModel } from '../../levels/demand';

export interface Triggers {
  startAbove: number | null;
  stopAtOrBelow: number | null;
}

/** A share of the long run: demand is costed at `mw`, and the number of units up from `before` to `after`. */
interface Step {
  mw: number;
  before: number;
  after: number;
  share: number;
}

const unitsUpAfter = (triggers: Triggers[], before: number, mw: number) =>
  triggers.filter((unit, k) => mw > ((k < before ? unit.stopAtOrBelow : unit.startAbove) ?? -Infinity))
    .length;

function balance(matrix: number[][]) {
  const size = matrix.length;
  const rows = matrix.map((_, to) => [...matrix.map((row, from) => row[to] - Number(from === to)), 0]);
  rows[0] = new Array(size + 1).fill(1);
  for (let k = 0; k < size; k++) {
    const pivot = rows.reduce(
      (best, row, r) => (r > k && Math.abs(row[k]) > Math.abs(rows[best][k]) ? r : best),
      k,
    );
    [rows[k], rows[pivot]] = [rows[pivot], rows[k]];
    rows.forEach((row, r) => {
      const factor = r === k ? 0 : row[k] / rows[k][k];
      if (factor !== 0)
        for (let column = k; column <= size; column++) row[column] -= factor * rows[k][column];
    });
  }
  return rows.map((row, k) => row[size] / row[k]);
}

function longRun(auction: Auction, triggers: Triggers[]): Step[] {
  const demand = createDemandModel(auction.demand);
  const levels = Array.from(demand.levels);
  if (demand.law === 'cycle') {
    let up = 0;
    const steps = [...demand.path, ...demand.path].map((level) => {
      const before = up;
      up = unitsUpAfter(triggers, before, levels[level]);
      return { mw: demand.loads[level], before, after: up, share: 1 / demand.path.length };
    });
    return steps.slice(demand.path.length);
  }
  const states = levels.flatMap((_, level) =>
    [...triggers.keys(), triggers.length].map((up) => ({ level, up })),
  );
  const chance = (from: number, to: number) => demand.transitions[from * levels.length + to];
  const shares = balance(
    states.map(({ level, up }) =>
      states.map((to) =>
        to.up === unitsUpAfter(triggers, up, levels[to.level]) ? chance(level, to.level) : 0,
      ),
    ),
  );
  return states.flatMap(({ level, up }, k) =>
    levels.map((mw, to) => ({
      mw: demand.loads[to],
      before: up,
      after: unitsUpAfter(triggers, up, mw),
      share: shares[k] * chance(level, to),
    })),
  );
}

function periodCost({ periodHours, reservePrice }: Auction, up: Bid[], mw: number) {
  const blocks = up.flatMap(({ c, pMin, pMax, steps = [] }) =>
    [{ above: pMin, c }, ...steps].map((step, k) => ({
      c: step.c,
      size: (steps[k]?.above ?? pMax) - step.above,
    })),
  );
  let rest = mw - up.reduce((sum, bid) => sum + bid.pMin, 0);
  let cost = up.reduce((sum, { b, c, pMin }) => sum + b + c * pMin, 0);
  for (const { c, size } of blocks.sort((x, y) => x.c - y.c)) {
    const extra = c < 0 ? size : Math.min(size, Math.max(0, rest));
    rest -= extra;
    cost += c * extra;
  }
  return periodHours * (cost + (rest > 1e-6 ? reservePrice * rest : 0));
}

function costOver(auction: Auction, order: Bid[], steps: Step[]) {
  return steps.reduce((sum, { mw, before, after, share }) => {
    if (share === 0) return sum;
    const starts = order.slice(before, after).reduce((total, bid) => total + bid.D + (bid.stopCost ?? 0), 0);
    return sum + share * (starts + periodCost(auction, order.slice(0, after), mw));
  }, 0);
}

/** g for units in a start-up order. */
export const plainCost = (auction: Auction, order: Bid[], triggers: Triggers[]) =>
  costOver(auction, order, longRun(auction, triggers));

/** The order of the triggers, and the cover rule. */
export function obeysRules(order: Bid[], triggers: Triggers[]) {
  const mw = (trigger?: number | null) => trigger ?? -Infinity;
  let capacity = 0;
  return triggers.every(({ startAbove, stopAtOrBelow }, k) => {
    const covered = mw(startAbove) <= capacity + 1e-6;
    capacity += order[k].pMax;
    return (
      covered &&
      (startAbove === null) === (stopAtOrBelow === null) &&
      mw(stopAtOrBelow) <= mw(startAbove) &&
      mw(startAbove) >= mw(triggers[k - 1]?.startAbove) &&
      mw(stopAtOrBelow) >= mw(triggers[k - 1]?.stopAtOrBelow)
    );
  });
}

/** Whether each unit's runs up and down, round the cycle of a history, last as long as it asks. */
function keepsMinimumTimes({ periodHours }: Auction, order: Bid[], cycle: Step[]) {
  return order.every(({ minUpHours = 0, minDownHours = 0 }, k) => {
    const changes = cycle.flatMap(({ before, after }, t) => (k < before !== k < after ? t : []));
    return changes.every((t, n) => {
      const periods = (changes[n + 1] ?? changes[0] + cycle.length) - t;
      return periods * periodHours >= (k < cycle[t].after ? minUpHours : minDownHours);
    });
  });
}

/** Every subset, order and choice of triggers, with its g. A fallback is tried as any other unit. */
export function everyPlan(auction: Auction) {
  const demand = createDemandModel(auction.demand);
  const levels = Array.from(demand.levels).filter((_, level) => demand.shares[level] > 0);
  const choices: Triggers[] = [
    { startAbove: null, stopAtOrBelow: null },
    ...levels.flatMap((startAbove, S) =>
      levels.slice(0, S + 1).map((stopAtOrBelow) => ({ startAbove, stopAtOrBelow })),
    ),
  ];
  const offered = unitsOnOffer(auction);
  const longRuns = new Map<string, Step[]>();
  const plans: { order: Bid[]; cost: number }[] = [];
  const extend = (order: Bid[], triggers: Triggers[]) => {
    if (!obeysRules(order, triggers)) return;
    const key = JSON.stringify(triggers);
    if (!longRuns.has(key)) longRuns.set(key, longRun(auction, triggers));
    if (!keepsMinimumTimes(auction, order, longRuns.get(key)!)) return;
    plans.push({ order, cost: costOver(auction, order, longRuns.get(key)!) });
    for (const bid of offered) {
      if (!order.includes(bid)) for (const choice of choices) extend([...order, bid], [...triggers, choice]);
    }
  };
  extend([], []);
  return plans;
}
