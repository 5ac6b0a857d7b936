import { type ColdBounds, LIMITS, MW_TOLERANCE } from '@powergavel/contracts';
import { sum } from '../../../recompute/sum';
import type { Findings } from '../../../verify/findings';
import { type Branch, branchesOf } from '../../levels/bound-tree';
import type { Cycle } from '../../levels/demand';
import type { LevelRound } from '../../levels/level-round';
import { ALLOWANCE, type BoundList, strongestOf, weakestOf } from '../../levels/proven';
import type { ProvenBounds } from '../../model';
import { Profits } from './profits';

function pricesFit(
  { law }: LevelRound,
  { energyBy, grid, marks, prices }: ColdBounds,
  findings: Findings,
): boolean {
  const levelCount = law.levels.length;
  const slotCount = energyBy === 'level' ? levelCount : 'cycle' in law ? law.cycle.length : undefined;
  return findings.passes(() => {
    const ascends =
      grid.length > 1 && grid.every((price, at) => (at === 0 ? price === 0 : price > grid[at - 1]));
    findings.expect(ascends, 'bound', 'grid', 'must ascend from 0');
    findings.expect(
      slotCount !== undefined,
      'bound',
      'energyBy',
      'can be "period" only where demand is a history',
    );
    findings.expect(marks.length === levelCount, 'bound', 'marks', 'must have one for each level');
    prices.forEach(({ energy, cover }, index) => {
      const here = findings.at(`prices[${index}]`);
      here.expect(energy.length === slotCount, 'bound', 'energy', `must have a price for each ${energyBy}`);
      here.expect(
        energy.every((price) => price <= grid.at(-1)!),
        'bound',
        'energy',
        'has a price beyond the grid',
      );
      here.expect(cover.length === levelCount, 'bound', 'cover', 'must have a price for each level');
    });
  });
}

function readTrees({ trees, prices }: ColdBounds, findings: Findings): Branch[][] | null {
  const read = trees.map((tree) => branchesOf(tree) ?? []);
  const isSound = findings.passes(() => {
    const count = read.flat().length;
    const isWithinLimit = trees.length > 0 && count <= LIMITS.boundBranches;
    findings.expect(
      isWithinLimit,
      'bound',
      'trees',
      `must have from 1 to ${LIMITS.boundBranches} branches in all`,
    );
    read.forEach((branches, index) => {
      const isWhole = branches.length > 0 && branches.every(({ value }) => value in prices);
      findings.expect(
        isWhole,
        'bound',
        `trees[${index}]`,
        'must give both halves of each fork, and prices for each branch',
      );
    });
  });
  return isSound ? read : null;
}

/** What the two demands are worth at some prices, less what the backstop could profit by them. */
function worthOf({ law, loads, terms }: LevelRound, bounds: ColdBounds, set: number): number {
  const { energy, cover } = bounds.prices[set];
  const isByPeriod = bounds.energyBy === 'period';
  const inSlots = energy.map((price, slot) => {
    const level = isByPeriod ? (law as Cycle).cycle[slot] : slot;
    const share = isByPeriod ? 1 / energy.length : law.shares[level];
    const [load, mark] = [loads[level], Math.min(loads[level], bounds.marks[level])];
    const backstopProfit = load * Math.max(0, price + cover[level] - terms.periodHours * terms.reservePrice);
    return share * (price * (load - MW_TOLERANCE) + cover[level] * (mark - MW_TOLERANCE) - backstopProfit);
  });
  return sum(inSlots);
}

/**
 * No plan in a branch costs less than the demands are worth at its prices, less the most that each unit could profit
 * by them. Without a bidder, its units' profits are left out. docs/lower-bound.md gives the reasoning.
 */
export function proveBounds(round: LevelRound, bounds: ColdBounds, findings: Findings): ProvenBounds | null {
  const trees = pricesFit(round, bounds, findings) && readTrees(bounds, findings);
  if (!trees) return null;
  const profits = new Profits(round, bounds);
  const boundsOf = ({ value: set, turns }: Branch): BoundList => {
    const worth = worthOf(round, bounds, set);
    const best = profits.best(bounds.prices[set], turns);
    const own = [...round.unitsOf.values(), round.fallbacks].map((units) =>
      sum(units.map((unit) => best[unit])),
    );
    // The others' profits are summed afresh: taking a vast one from the total would leave only its rounding.
    const [before, after] = [[0], [0]];
    own.forEach((profit, at) => before.push(before[at] + profit));
    own.toReversed().forEach((profit, at) => after.push(after[at] + profit));
    const totals = own.map((_, at) => before[at] + after[own.length - 1 - at]).with(-1, before.at(-1)!);
    return totals.map((total) => worth - total - ALLOWANCE * (Math.abs(worth) + total));
  };
  return strongestOf(
    round,
    trees.map((branches) => weakestOf(branches.map(boundsOf))),
  );
}
