import { type Fleet, leastConceivableCost } from '../fleet';
import type { PriceGrid } from '../price-grid';
import { Ascent, meritPrices, type Pace, type Summit } from './ascent';
import { sharpestFork, split, widestCorridor } from './corridor';
import { byLevel, type Occasions } from './occasions';
import { byPeriod } from './periods';
import { Relaxation } from './relaxation';

/** A history whose periods would take more counted steps a round than this gets a price for each level. */
const MOST_PERIOD_WORK = 1.5e8;

const LEAST_ROUNDS = 60;
const MOST_ROUNDS = 400;
const FIRST_STEPS = { firstStep: 0.3, lastStep: 0.003 };
const AFTER_A_FORK: Pace = { rounds: 20, firstStep: 0.06, lastStep: 0.008 };

/** The plans are split while the gap is wider than this, within a number of forks and of counted steps. */
const NARROW_GAP = 0.01;
const MOST_FORKS = 60;
const FORK_WORK = 6e9;

function occasionsOf({ market: { demand }, occupancy }: Fleet, gridSize: number): Occasions {
  const periods = demand.law === 'cycle' ? byPeriod(occupancy, demand.path, gridSize) : undefined;
  return periods && periods.work <= MOST_PERIOD_WORK ? periods : byLevel(occupancy, gridSize);
}

/** Every plan is in one of the corridors, so the least of their bounds holds for all. That one is split each time. */
function boundByForks(ascent: Ascent, whole: Summit, forks: number, enough: number): number {
  const summits = [whole];
  for (let done = 0; done < forks && summits[0].bound < enough; done++) {
    const weakest = summits.shift()!;
    const fork = sharpestFork(weakest.taken, weakest.prices.cover.length);
    for (const corridor of fork ? split(weakest.corridor, fork) : [weakest.corridor]) {
      summits.push(ascent.climb({ ...weakest, corridor }, AFTER_A_FORK, enough));
    }
    summits.sort((a, b) => a.bound - b.bound);
  }
  return summits[0].bound;
}

/** A proven lower bound on g. Any prices prove one; `work` goes on finding good ones, from the cost of a good plan. */
export function lowerBound(fleet: Fleet, grid: PriceGrid, cost: number, work: number): number {
  const { levels, shares } = fleet.occupancy;
  const least = leastConceivableCost(fleet, fleet.stock);
  if (cost <= least) return least;
  const occasions = occasionsOf(fleet, grid.prices.length);
  const relaxation = new Relaxation(fleet, grid, occasions);
  const meanDemand = levels.reduce((sum, mw, x) => sum + shares[x] * mw, 0);
  const ascent = new Ascent(fleet, relaxation, Math.min(fleet.backstopPrice, (cost - least) / meanDemand));
  const rounds = Math.max(LEAST_ROUNDS, Math.min(MOST_ROUNDS, Math.floor(work / relaxation.work)));
  const start = {
    corridor: widestCorridor(levels.length),
    prices: meritPrices(fleet, occasions),
    bound: least,
  };
  const whole = ascent.climb(start, { rounds, ...FIRST_STEPS }, Infinity);
  const forks = Math.min(MOST_FORKS, Math.floor(FORK_WORK / (2 * AFTER_A_FORK.rounds * relaxation.work)));
  return boundByForks(ascent, whole, forks, cost - NARROW_GAP * Math.abs(cost));
}
