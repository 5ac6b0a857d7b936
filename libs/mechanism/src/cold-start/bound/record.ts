import type { ColdBounds } from '@powergavel/contracts';
import type { Prices, Relaxation } from './relaxation';
import type { Branch, Tree } from './tree';

/** The trees and their prices as the bundle holds them. Its levels are all the demand's, recurring or not. */
export function recordOf({ fleet, takings, cover }: Relaxation, trees: Tree[]): ColdBounds {
  const { demandLevel } = fleet.occupancy;
  const atEveryLevel = (values: Float64Array): number[] => {
    const all = Array.from(fleet.market.demand.levels, () => 0);
    values.forEach((value, level) => (all[demandLevel[level]] = value));
    return all;
  };
  // A level that never recurs acts as the recurring one below it, so it stays on that one's side of a fork.
  const lastLike = (level: number): number => demandLevel[level + 1] - 1;
  const used = [...new Set(trees.flatMap(({ leaves }) => leaves.map(({ prices }) => prices)))];
  const nodesOf = ({ forked, prices }: Branch): ColdBounds['trees'][number] =>
    forked
      ? [[lastLike(forked.fork.stop), lastLike(forked.fork.start)], ...forked.halves.flatMap(nodesOf)]
      : [used.indexOf(prices)];
  const energyOf = ({ energy }: Prices): number[] =>
    takings.slots.arePeriods ? Array.from(energy) : atEveryLevel(energy);
  return {
    model: 'cold-start',
    energyBy: takings.slots.arePeriods ? 'period' : 'level',
    grid: Array.from(takings.grid),
    marks: atEveryLevel(cover.marks),
    prices: used.map((prices) => ({ energy: energyOf(prices), cover: atEveryLevel(prices.cover) })),
    trees: trees.map(({ root }) => nodesOf(root)),
  };
}
