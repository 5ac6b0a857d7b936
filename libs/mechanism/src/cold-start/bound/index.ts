import { type Fleet, leastConceivableCost } from '../fleet';
import type { PriceGrid } from '../price-grid';
import { Ascent, meritPrices, type Branch } from './ascent';
import { sharpestFork, split, widestCorridor } from './corridor';
import { periodSlots } from './period-slots';
import { Relaxation } from './relaxation';
import { levelSlots, type Slots } from './slots';
import { AFTER_A_FORK, FIRST_ASCENT, FORKING, MOST_PERIOD_WORK } from './tuning';

function slotsOf({ market: { demand }, occupancy }: Fleet, gridSize: number): Slots {
  const periods = demand.law === 'cycle' ? periodSlots(occupancy, demand.path, gridSize) : undefined;
  return periods && periods.work <= MOST_PERIOD_WORK ? periods : levelSlots(occupancy, gridSize);
}

/** Every plan is in one of the corridors, so the least of their bounds holds for all. That one is split each time. */
function boundByForks(ascent: Ascent, whole: Branch, forks: number, enough: number): number {
  const branches = [whole];
  for (let done = 0; done < forks && branches[0].bound < enough; done++) {
    const weakest = branches.shift()!;
    const fork = sharpestFork(weakest.mwByPair, weakest.prices.cover.length);
    for (const corridor of fork ? split(weakest.corridor, fork) : [weakest.corridor]) {
      branches.push(ascent.climb({ ...weakest, corridor }, AFTER_A_FORK, enough));
    }
    branches.sort((a, b) => a.bound - b.bound);
  }
  return branches[0].bound;
}

/** A proven lower bound on g. Any prices prove one; `work` goes on finding good ones, from the cost of a good plan. */
export function lowerBound(fleet: Fleet, grid: PriceGrid, cost: number, work: number): number {
  const { levels, shares } = fleet.occupancy;
  const least = leastConceivableCost(fleet, fleet.stock);
  if (cost <= least) return least;
  const slots = slotsOf(fleet, grid.prices.length);
  const relaxation = new Relaxation(fleet, grid, slots);
  const meanDemand = levels.reduce((sum, mw, x) => sum + shares[x] * mw, 0);
  const ascent = new Ascent(fleet, relaxation, Math.min(fleet.backstopPrice, (cost - least) / meanDemand));
  const { leastRounds, mostRounds, firstStep, lastStep } = FIRST_ASCENT;
  const rounds = Math.max(leastRounds, Math.min(mostRounds, Math.floor(work / relaxation.work)));
  const start = {
    corridor: widestCorridor(levels.length),
    prices: meritPrices(fleet, slots),
    bound: least,
  };
  const whole = ascent.climb(start, { rounds, firstStep, lastStep }, Infinity);
  const forks = Math.min(
    FORKING.mostForks,
    Math.floor(FORKING.work / (2 * AFTER_A_FORK.rounds * relaxation.work)),
  );
  return boundByForks(ascent, whole, forks, cost - FORKING.narrowGap * Math.abs(cost));
}
