import { LIMITS } from '@powergavel/contracts';
import { largestWinners, type LowerBounds } from '../../levels/bounds';
import type { Solution } from '../../levels/types';
import { type Fleet, stockWithout } from '../fleet';
import { priceGridOf } from '../price-grid';
import { Ascent } from './ascent';
import { recordOf } from './record';
import { Relaxation } from './relaxation';
import { Tree } from './tree';
import {
  FORKING,
  GRID_SIZE,
  MOST_PERIOD_WORK,
  OWN_PRICES,
  STORED,
  WIDE_GAP,
  WITHOUT_A_BIDDER,
} from './tuning';

export function relaxationOf(
  fleet: Fleet,
  { gridSize = GRID_SIZE, mostPeriodWork = MOST_PERIOD_WORK } = {},
): Relaxation {
  return new Relaxation(fleet, priceGridOf(fleet, gridSize), mostPeriodWork);
}

/** How many more branches the bundle has room for. */
function roomBeside(trees: Tree[], { takings }: Relaxation): number {
  const most = Math.min(LIMITS.boundBranches, Math.floor(STORED.mostPrices / takings.slots.share.length));
  return trees.reduce((room, { leaves }) => room - leaves.length, most);
}

/** The main tree serves every bidder, but takes no account of how prices rise without it. The largest get their own. */
function addOwnTrees(trees: Tree[], relaxation: Relaxation, main: Solution): void {
  const { fleet } = relaxation;
  const [whole] = trees;
  const bidders = largestWinners(fleet.market, main.schedule);
  const lastWork = relaxation.work + fleet.market.effort * OWN_PRICES.work;
  const gap = main.cost - whole.boundFor(fleet.stock);
  let fruitless = 0;
  for (const [place, bidder] of bidders.entries()) {
    const branches = roomBeside(trees, relaxation);
    if (branches < 1 || relaxation.work >= lastWork || fruitless >= fleet.market.effort * OWN_PRICES.patience)
      return;
    const stock = stockWithout(fleet, bidder);
    const known = Math.max(...trees.map((tree) => tree.boundFor(stock)));
    const ascent = new Ascent(relaxation, stock, main.cost);
    const tree = new Tree(ascent, ascent.guessFrom(whole.root.prices), WITHOUT_A_BIDDER);
    const cost = tree.root.bound + main.cost - whole.root.bound;
    tree.grow({
      cost,
      work: relaxation.work + (lastWork - relaxation.work) / (bidders.length - place),
      branches,
    });
    const gains = tree.boundFor(stock) - known > OWN_PRICES.leastGain * gap;
    if (gains) trees.push(tree);
    fruitless = gains ? 0 : fruitless + 1;
  }
}

/** Proven lower bounds on g, with and without each bidder. The plan only tells the search for prices where to stop. */
export function lowerBounds(fleet: Fleet, main: Solution, gridSize?: number): LowerBounds {
  const relaxation = relaxationOf(fleet, { gridSize });
  const ascent = new Ascent(relaxation, fleet.stock, main.cost);
  const trees = [new Tree(ascent, ascent.firstGuess(), ascent.firstPace())];
  const limits = { cost: main.cost, branches: roomBeside([], relaxation) };
  const after = (work: number): number => relaxation.work + fleet.market.effort * work;
  trees[0].grow({ ...limits, work: after(FORKING.work) });
  trees[0].grow({ ...limits, work: after(WIDE_GAP.work), enough: WIDE_GAP.gap });
  addOwnTrees(trees, relaxation, main);

  const provenFor = (stock: Int32Array): number => Math.max(...trees.map((tree) => tree.boundFor(stock)));
  return {
    main: provenFor(fleet.stock),
    without: fleet.market.bidders.map((_, bidder) => provenFor(stockWithout(fleet, bidder))),
    prices: recordOf(relaxation, trees),
  };
}
