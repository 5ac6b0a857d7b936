import { type Bid, MW_TOLERANCE, wholePeriods } from '@powergavel/contracts';
import { blocksOf, energyCost } from '../cost-curve';
import { forcedOutput } from '../levels/dispatch';
import { shortfall } from '../shortfall';
import type { LevelMarket } from '../levels/types';
import { NO_BIDDER } from '../market';
import { type Occupancy, occupancyOf } from './occupancy';
import { endlessRuns, type RunLengths, runLengthsOf } from './run-lengths';

/** MW that one unit of a kind can add to its forced output, at one price for each. */
export interface Step {
  kind: number;
  price: number;
  size: number;
}

/**
 * The market as the searches see it. Units with identical bids are one kind, so that no search tries them in turn and
 * a plan costs the same to the last bit whichever of them runs. Kinds are in order of c, and money is for one period.
 */
export interface Fleet {
  market: LevelMarket;
  occupancy: Occupancy;
  /** For each kind, its units, the winner of ties first. */
  members: number[][];
  /** For each unit, its kind. */
  kindOf: Int32Array;
  /** How many units there are of each kind. */
  stock: Int32Array;
  /** MW produced whenever up, as far as demand reaches. */
  forced: Float64Array;
  /** The cost of being up and producing the forced MW. */
  fixedCost: Float64Array;
  /** For each kind, its steps, cheapest first. None is empty, and none has a negative price. */
  stepsOf: Step[][];
  /** The steps of all kinds, cheapest first. */
  steps: Step[];
  /** pMax, as far as demand reaches. */
  capacity: Float64Array;
  /** The cost of being up and producing all that capacity. */
  fullCost: Float64Array;
  /** What a start costs, with the stop that follows it. */
  startCost: Float64Array;
  /** The minimum times, in periods, and the runs that each pair of triggers gives. See `mayTake`. */
  minUp: Float64Array;
  minDown: Float64Array;
  runs: RunLengths;
  /** The cost of a MW from the backstop. */
  backstopPrice: number;
}

/** Every run lasts a period, so no minimum time is shorter. */
function periodsOf({ periodHours }: LevelMarket, hours = 0): number {
  return Math.max(1, wholePeriods(hours, periodHours));
}

/** All that tells one kind from another, in the order in which kinds are sorted. */
function traitsOf(market: LevelMarket, unit: number): number[] {
  const { c, pMin, pMax, b, D, stopCost = 0, minUpHours, minDownHours, steps = [] } = market.bids[unit];
  const times = [periodsOf(market, minUpHours), periodsOf(market, minDownHours)];
  const isFallback = Number(market.owner[unit] === NO_BIDDER);
  const curve = steps.flatMap((step) => [step.above, step.c]);
  return [c, pMin, pMax, b, D + stopCost, ...times, isFallback, steps.length, ...curve];
}

function groupIdentical(market: LevelMarket): number[][] {
  const traits = market.bids.map((_, unit) => traitsOf(market, unit));
  const compare = (one: number, other: number): number => {
    const differing = traits[one].findIndex((value, k) => value !== traits[other][k]);
    return differing < 0 ? 0 : traits[one][differing] - traits[other][differing];
  };
  const units = Array.from(traits.keys()).sort(
    (a, b) => compare(a, b) || market.tieRank[a] - market.tieRank[b],
  );
  const groups: number[][] = [];
  units.forEach((unit, k) => {
    if (k === 0 || compare(unit, units[k - 1]) !== 0) groups.push([]);
    groups[groups.length - 1].push(unit);
  });
  return groups;
}

export function createFleet(market: LevelMarket): Fleet {
  const { bids, demand, periodHours } = market;
  const members = groupIdentical(market);
  const kindOf = new Int32Array(bids.length);
  members.forEach((units, kind) => units.forEach((unit) => (kindOf[unit] = kind)));
  const column = (value: (bid: Bid) => number): Float64Array =>
    Float64Array.from(members, ([unit]) => value(bids[unit]));
  const occupancy = occupancyOf(demand);
  // MW beyond the peak serve nothing. Left in, they would let the bound meet demand with a sliver of one vast unit.
  const usable = (mw: number): number => Math.min(mw, occupancy.levels.at(-1) || 1);
  const stepsOf = members.map(([unit], kind) =>
    blocksOf(bids[unit])
      .map(({ price, from }, k, blocks) => ({
        kind,
        price: periodHours * price,
        size: usable(blocks[k + 1]?.from ?? bids[unit].pMax) - usable(from),
      }))
      .filter(({ price, size }) => price >= 0 && size > 0),
  );
  const fixedCost = column((bid) => periodHours * (bid.b + energyCost(bid, forcedOutput(bid))));
  const minUp = column((bid) => periodsOf(market, bid.minUpHours));
  const minDown = column((bid) => periodsOf(market, bid.minDownHours));
  const hasMinimumTimes = [...minUp, ...minDown].some((periods) => periods > 1);
  return {
    market,
    occupancy,
    members,
    kindOf,
    stock: Int32Array.from(members, (units) => units.length),
    forced: column((bid) => usable(forcedOutput(bid))),
    fixedCost,
    stepsOf,
    steps: stepsOf.flat().sort((a, b) => a.price - b.price),
    capacity: column((bid) => usable(bid.pMax)),
    fullCost: fixedCost.map((cost, kind) =>
      stepsOf[kind].reduce((sum, { price, size }) => sum + size * price, cost),
    ),
    startCost: column((bid) => bid.D + (bid.stopCost ?? 0)),
    minUp,
    minDown,
    runs:
      hasMinimumTimes && demand.law === 'cycle'
        ? runLengthsOf(occupancy, demand.path)
        : endlessRuns(occupancy),
    backstopPrice: periodHours * market.reservePrice,
  };
}

/** Whether a pair's runs are long enough for a kind's minimum times. Always up and never up are open to all. */
export function mayTake({ runs, minUp, minDown }: Fleet, kind: number, pair: number): boolean {
  return runs.shortestUp[pair] >= minUp[kind] && runs.shortestDown[pair] >= minDown[kind];
}

export function isFallback({ market, members }: Fleet, kind: number): boolean {
  return market.owner[members[kind][0]] === NO_BIDDER;
}

/** How many units of each kind the other bidders have. */
export function stockWithout({ market, kindOf, stock }: Fleet, bidder: number): Int32Array {
  const left = stock.slice();
  for (let unit = 0; unit < kindOf.length; unit++) if (market.owner[unit] === bidder) left[kindOf[unit]]--;
  return left;
}

/** The cost of a MW from a unit that runs flat out. */
export function fullLoadPrice({ fullCost, capacity }: Fleet, kind: number): number {
  return fullCost[kind] / capacity[kind];
}

/** The cover rule: the highest S open to a unit with `capacity` MW before it. At −1 it must be always up. */
export function coveredLevel({ levels }: Occupancy, capacity: number): number {
  let covered = -1;
  for (let step = 128; step > 0; step >>= 1) {
    if (covered + step < levels.length - 1 && levels[covered + step] <= capacity + MW_TOLERANCE)
      covered += step;
  }
  return covered;
}

/** Writes C(U, x) at every level into `costs`, with `counts` units of each kind up. Returns their capacity. */
export function costAtLevels(fleet: Fleet, counts: Int32Array, costs: Float64Array): number {
  const { forced, fixedCost, steps, capacity, backstopPrice } = fleet;
  const { loads } = fleet.occupancy;
  let [output, cost, totalCapacity] = [0, 0, 0];
  for (let kind = 0; kind < counts.length; kind++) {
    output += counts[kind] * forced[kind];
    cost += counts[kind] * fixedCost[kind];
    totalCapacity += counts[kind] * capacity[kind];
  }
  let x = 0;
  for (; x < loads.length && loads[x] <= output; x++) costs[x] = cost;
  for (let k = 0; k < steps.length && x < loads.length; k++) {
    const { kind, price, size } = steps[k];
    const room = counts[kind] * size;
    for (; x < loads.length && loads[x] <= output + room; x++) costs[x] = cost + price * (loads[x] - output);
    output += room;
    cost += room * price;
  }
  for (; x < loads.length; x++) costs[x] = cost + backstopPrice * shortfall(loads[x] - output);
  return totalCapacity;
}

/** No plan costs less than this: every unit that is paid to run does so all the time, and the rest is free. */
export function leastConceivableCost({ fixedCost }: Fleet, stock: ArrayLike<number>): number {
  return fixedCost.reduce((sum, cost, kind) => sum + stock[kind] * Math.min(0, cost), 0);
}

/** The kinds by full-load average cost. */
export function cheapestFirst(fleet: Fleet): number[] {
  return Array.from(fleet.stock.keys()).sort((a, b) => fullLoadPrice(fleet, a) - fullLoadPrice(fleet, b));
}

/** The place in the order of ties of a kind's first unit. */
export function tieRankOf({ market, members }: Fleet, kind: number): number {
  return market.tieRank[members[kind][0]];
}
