import { type Bid, MW_TOLERANCE } from '@powergavel/contracts';
import { forcedOutput, shortfall } from '../levels/dispatch';
import type { LevelMarket } from '../levels/types';
import { type Occupancy, occupancyOf } from './occupancy';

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
  /** MW that can be added to the forced output. */
  flexible: Float64Array;
  /** The cost of each such MW. */
  price: Float64Array;
  /** pMax, as far as demand reaches. */
  capacity: Float64Array;
  /** D. */
  startCost: Float64Array;
  /** The cost of a MW from the backstop. */
  backstopPrice: number;
}

function compareValues(a: Bid, b: Bid): number {
  return a.c - b.c || a.pMin - b.pMin || a.pMax - b.pMax || a.b - b.b || a.D - b.D;
}

function groupIdentical({ bids, tieRank }: LevelMarket): number[][] {
  const units = Array.from(bids.keys()).sort(
    (a, b) => compareValues(bids[a], bids[b]) || tieRank[a] - tieRank[b],
  );
  const groups: number[][] = [];
  units.forEach((unit, k) => {
    if (k === 0 || compareValues(bids[unit], bids[units[k - 1]]) !== 0) groups.push([]);
    groups[groups.length - 1].push(unit);
  });
  return groups;
}

export function createFleet(market: LevelMarket): Fleet {
  const { bids, periodHours } = market;
  const members = groupIdentical(market);
  const kindOf = new Int32Array(bids.length);
  members.forEach((units, kind) => units.forEach((unit) => (kindOf[unit] = kind)));
  const column = (value: (bid: Bid) => number): Float64Array =>
    Float64Array.from(members, ([unit]) => value(bids[unit]));
  const occupancy = occupancyOf(market.demand);
  // MW beyond the peak serve nothing. Left in, they would let the bound meet demand with a sliver of one vast unit.
  const usable = (mw: number): number => Math.min(mw, occupancy.levels.at(-1) || 1);
  return {
    market,
    occupancy,
    members,
    kindOf,
    stock: Int32Array.from(members, (units) => units.length),
    forced: column((bid) => usable(forcedOutput(bid))),
    fixedCost: column((bid) => periodHours * (bid.b + bid.c * forcedOutput(bid))),
    flexible: column((bid) => usable(bid.pMax) - usable(forcedOutput(bid))),
    price: column((bid) => periodHours * bid.c),
    capacity: column((bid) => usable(bid.pMax)),
    startCost: column((bid) => bid.D),
    backstopPrice: periodHours * market.reservePrice,
  };
}

/** How many units of each kind the other bidders have. */
export function stockWithout({ market, kindOf, stock }: Fleet, bidder: number): Int32Array {
  const left = stock.slice();
  for (let unit = 0; unit < kindOf.length; unit++) if (market.owner[unit] === bidder) left[kindOf[unit]]--;
  return left;
}

/** The cost of a MW from a unit that runs flat out. */
export function fullLoadPrice({ fixedCost, flexible, price, capacity }: Fleet, kind: number): number {
  return (fixedCost[kind] + flexible[kind] * price[kind]) / capacity[kind];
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
  const { forced, fixedCost, flexible, price, capacity, backstopPrice } = fleet;
  const { levels } = fleet.occupancy;
  let [output, cost, totalCapacity] = [0, 0, 0];
  for (let kind = 0; kind < counts.length; kind++) {
    output += counts[kind] * forced[kind];
    cost += counts[kind] * fixedCost[kind];
    totalCapacity += counts[kind] * capacity[kind];
  }
  let x = 0;
  for (; x < levels.length && levels[x] <= output; x++) costs[x] = cost;
  for (let kind = 0; kind < counts.length && x < levels.length; kind++) {
    const room = counts[kind] * flexible[kind];
    for (; x < levels.length && levels[x] <= output + room; x++) {
      costs[x] = cost + price[kind] * (levels[x] - output);
    }
    output += room;
    cost += room * price[kind];
  }
  for (; x < levels.length; x++) costs[x] = cost + backstopPrice * shortfall(levels[x] - output);
  return totalCapacity;
}

/** No plan costs less than this: every unit that is paid to run does so all the time, and the rest is free. */
export function leastConceivableCost({ fixedCost }: Fleet, stock: Int32Array): number {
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
