import { log2 } from '@powergavel/contracts';
import type { LevelMarket, Solution } from '../levels/types';
import { Committer } from './committer';
import { type Counts, countsOf, type Kind } from './kinds';
import { winnersOf } from './schedule';

// Share out each unit's standby charge among the levels, and let each level pay its share only if it runs the unit.
// No winning set costs less than the levels then do, each solved alone, whatever the shares: a Lagrangian bound.
// Good shares follow what the unit earns at each level's price; then they move to the levels that run it.

const WORK_BUDGET = 4e8;
const MOST_ROUNDS = 400;
const PRICE_SWEEPS = 12;
const BRANCHES = 300;
const FIRST_STEP = 1.5;
/** Every level starts with a little of each charge, since a share of nothing could never grow. */
const LEAST_SHARE = 1e-4;

interface Level {
  mw: number;
  share: number;
  /** Of one MW for a period. */
  price: number;
}

function earnings({ averageCost, pMax }: Kind, price: number): number {
  return price > averageCost ? (price - averageCost) * pMax : 0;
}

function meanEarnings(kind: Kind, levels: Level[]): number {
  return levels.reduce((total, { share, price }) => total + share * earnings(kind, price), 0);
}

/** The least of the prices asked at which the units that ask no more cover the demand. */
function clearingPrice(kinds: Kind[], counts: Counts, asked: number[], mw: number, cap: number): number {
  let capacity = 0;
  for (const kind of Array.from(kinds.keys()).sort((a, b) => asked[a] - asked[b] || a - b)) {
    capacity += counts[kind] * kinds[kind].pMax;
    if (capacity >= mw) return Math.max(0, Math.min(asked[kind], cap));
  }
  return cap;
}

/** Starts from the winners' marginal costs; then each level in turn asks what units need to cover their standby. */
function pricedLevels(market: LevelMarket, kinds: Kind[], winners: Counts, supply: Counts): Level[] {
  const { demand, periodHours, reservePrice } = market;
  const cap = periodHours * reservePrice;
  const averageCosts = kinds.map(({ averageCost }) => averageCost);
  const levels = Array.from(demand.loads, (mw, level) => ({
    mw,
    share: demand.shares[level],
    price: clearingPrice(kinds, winners, averageCosts, mw, cap),
  })).filter(({ share }) => share > 0);

  const uncovered = kinds.map((kind) => kind.standby - meanEarnings(kind, levels));
  for (let sweep = 0; sweep < PRICE_SWEEPS; sweep++) {
    for (const level of levels.toReversed()) {
      const asked = kinds.map((kind, k) => {
        uncovered[k] += level.share * earnings(kind, level.price);
        return kind.averageCost + Math.max(0, uncovered[k]) / level.share / kind.pMax;
      });
      level.price = clearingPrice(kinds, supply, asked, level.mw, cap);
      kinds.forEach((kind, k) => (uncovered[k] -= level.share * earnings(kind, level.price)));
    }
  }
  return levels;
}

/** Scales a unit's charge at each level so that their mean is its standby charge. */
function normalise(charges: Float64Array, { standby }: Kind, levels: Level[]): Float64Array {
  const mean = levels.reduce((total, { share }, x) => total + share * charges[x], 0);
  return charges.map((charge) => (mean > 0 ? standby * (charge / mean) : 0));
}

function firstCharges(kind: Kind, levels: Level[]): Float64Array {
  const even = Math.max(kind.standby - meanEarnings(kind, levels), LEAST_SHARE * kind.standby);
  const charges = Float64Array.from(levels, ({ price }) => earnings(kind, price) + even);
  return normalise(charges, kind, levels);
}

export function lowerBound(market: LevelMarket, kinds: Kind[], main: Solution): number {
  const supply = Int32Array.from(kinds, ({ units }) => units.length);
  const levels = pricedLevels(market, kinds, countsOf(kinds, winnersOf(main)), supply);
  const workToSort = 20 * kinds.length * log2(kinds.length + 2);
  let charges = kinds.map((kind) => firstCharges(kind, levels));
  let best = -Infinity;
  for (
    let round = 1, work = 0;
    round <= market.effort * MOST_ROUNDS && work < market.effort * WORK_BUDGET;
    round++
  ) {
    const step = FIRST_STEP / Math.sqrt(round);
    let bound = 0;
    levels.forEach(({ mw, share }, x) => {
      const charged = kinds.map(({ energyCost, noLoadCost, floor, pMax }, k) => ({
        energyCost,
        noLoadCost: noLoadCost + charges[k][x],
        floor,
        pMax,
      }));
      const committer = new Committer(charged, market.periodHours * market.reservePrice);
      committer.offer(supply);
      committer.commit(mw, BRANCHES);
      committer.countsUp().forEach((up, k) => (charges[k][x] *= 1 + (step * up) / supply[k]));
      bound += share * committer.bound;
      work += workToSort + committer.work;
    });
    best = Math.max(best, bound);
    charges = kinds.map((kind, k) => normalise(charges[k], kind, levels));
  }
  return best;
}
