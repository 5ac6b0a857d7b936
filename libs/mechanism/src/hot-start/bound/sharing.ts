import type { BoundTree, HotBounds } from '@powergavel/contracts';
import { shortened } from '../../levels/bounds';
import type { LevelMarket } from '../../levels/types';
import { Committer } from '../committer';
import type { Counts, Kind, Technology } from '../kinds';
import { DIGITS, FIRST_STEP, FORKS, LEAST_SHARE, PRICE_SWEEPS, sortingWork } from './tuning';

// Share out each unit's standby charge among the levels, and let each level pay its share only if it runs the unit.
// No winning set costs less than the levels then do, each solved alone, whatever the shares: a Lagrangian bound.
// Good shares follow what the unit earns at each level's price; then they move to the levels that run it.

/** How the charges are shared out, and the tree that proves what each level then costs. */
export type Sharing = HotBounds['sharings'][number];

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
  }));

  const uncovered = kinds.map((kind) => kind.standby - meanEarnings(kind, levels));
  for (let sweep = 0; sweep < PRICE_SWEEPS; sweep++) {
    for (const level of levels.filter(({ share }) => share > 0).reverse()) {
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

/** A unit's charge at each level: in proportion to the weights, or even without any, and its standby charge on average. */
export function chargesOf(weights: ArrayLike<number>, { standby }: Kind, shares: Float64Array): Float64Array {
  const mean = shares.reduce((total, share, level) => total + share * (weights[level] ?? 0), 0);
  return shares.map((_, level) => (mean > 0 ? standby * (weights[level] / mean) : standby));
}

/** The kinds as one level sees them: their share of the standby charge is a cost of being up. */
export function chargedKinds(kinds: Kind[], charges: Float64Array[], level: number): Technology[] {
  return kinds.map(({ energyCost, noLoadCost, floor, pMax }, kind) => ({
    energyCost,
    noLoadCost: noLoadCost + charges[kind][level],
    floor,
    pMax,
  }));
}

function firstWeights(kind: Kind, levels: Level[]): number[] {
  const even = Math.max(kind.standby - meanEarnings(kind, levels), LEAST_SHARE * kind.standby);
  return levels.map(({ price }) => earnings(kind, price) + even);
}

/** A good sharing for a supply of units, found within some work and rounds, and the work that it took. */
export function findSharing(
  market: LevelMarket,
  kinds: Kind[],
  winners: Counts,
  supply: Counts,
  limits: { work: number; rounds: number },
): { sharing: Sharing; work: number } {
  const { effort, demand } = market;
  const backstopPrice = market.periodHours * market.reservePrice;
  const levels = pricedLevels(market, kinds, winners, supply);
  const workToSort = sortingWork(kinds.length);
  const commitLevel = (charges: Float64Array[], level: number, tree?: BoundTree): Committer => {
    const committer = new Committer(chargedKinds(kinds, charges, level), backstopPrice);
    committer.offer(supply);
    committer.commit(levels[level].mw, FORKS, tree);
    return committer;
  };
  const chargesBy = (weights: ArrayLike<number>[]): Float64Array[] =>
    kinds.map((kind, place) => chargesOf(weights[place], kind, demand.shares));

  let charges = chargesBy(kinds.map((kind) => firstWeights(kind, levels)));
  let best = { bound: -Infinity, charges };
  let work = 0;
  for (let round = 1; round <= effort * limits.rounds && work < effort * limits.work; round++) {
    const step = FIRST_STEP / Math.sqrt(round);
    const moved = charges.map((row) => row.slice());
    let bound = 0;
    levels.forEach(({ share }, level) => {
      if (share === 0) return;
      const committer = commitLevel(charges, level);
      committer.countsUp().forEach((up, kind) => {
        if (up > 0) moved[kind][level] *= 1 + (step * up) / supply[kind];
      });
      bound += share * committer.bound;
      work += workToSort + committer.work;
    });
    if (bound > best.bound) best = { bound, charges };
    charges = chargesBy(moved);
  }

  const weights = best.charges.map((row, kind) =>
    kinds[kind].standby > 0 ? Array.from(row, (charge) => shortened(charge, DIGITS.weight)) : [],
  );
  const stored = chargesBy(weights);
  const trees = levels.map(({ share }, level) => {
    if (share === 0) return [0];
    const tree: BoundTree = [];
    commitLevel(stored, level, tree);
    return tree.map((node) =>
      typeof node === 'number' ? Math.min(backstopPrice, shortened(node, DIGITS.price)) : node,
    );
  });
  return { sharing: { weights, trees }, work: work + (PRICE_SWEEPS + 1) * levels.length * workToSort };
}
