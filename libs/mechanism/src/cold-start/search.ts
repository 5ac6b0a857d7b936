import { costAtLevels, coveredLevel, type Fleet, fullLoadPrice } from './fleet';
import { IdleCost } from './idle-cost';
import { ALWAYS, pairOf, startLevel, stopLevel } from './pairs';
import { type Plan, planOf } from './plan';

const MOST_BLOCKS = 150;

/** The best triggers, and the best place to stop, for blocks of units in a given order. */
function bestTriggers(fleet: Fleet, blocks: number[][]): Plan {
  const { occupancy } = fleet;
  const { never, starts, shares } = occupancy;
  const idleCost = new IdleCost(occupancy);
  const counts = new Int32Array(fleet.stock.length);
  const [costs, idle] = [new Float64Array(shares.length), new Float64Array(never)];
  const row = new Float64Array(never).fill(Infinity);
  row[ALWAYS] = 0;
  const sources: Int32Array[] = [];
  let best = { cost: Infinity, blocks: 0, pair: ALWAYS };
  for (const [k, block] of [[], ...blocks].entries()) {
    for (const kind of block) counts[kind]++;
    const startCost = block.reduce((sum, kind) => sum + fleet.startCost[kind], 0);
    const covered = coveredLevel(occupancy, costAtLevels(fleet, counts, costs));
    const open = pairOf(0, covered + 1);
    idleCost.fill(costs, covered, idle);
    const source = (sources[k] = new Int32Array(open));
    for (let pair = 1; pair < open; pair++) {
      row[pair] += startCost * starts[pair] - idle[pair];
      source[pair] = pair;
      const [s, S] = [stopLevel(pair), startLevel(pair)];
      for (const lower of [s > 0 ? pair - 1 : ALWAYS, s < S ? pair - S : ALWAYS]) {
        if (row[lower] <= row[pair]) [row[pair], source[pair]] = [row[lower], source[lower]];
      }
    }
    const cost = costs.reduce((sum, atLevel, x) => sum + shares[x] * atLevel, row[open - 1]);
    if (cost < best.cost) best = { cost, blocks: k, pair: open - 1 };
    for (let pair = 0; pair < open; pair++) row[pair] += idle[pair];
  }
  const pairs: number[][] = [];
  for (let k = best.blocks, pair = best.pair; k > 0; k--) {
    pair = sources[k][pair];
    pairs.unshift(blocks[k - 1].map(() => pair));
  }
  return planOf(blocks.slice(0, best.blocks).flat(), pairs.flat(), never);
}

/** The order of `start`, then the other units by full-load average cost, with its best triggers. */
export function searchPlan(fleet: Fleet, stock: Int32Array, start: Plan = []): Plan {
  const left = stock.slice();
  const cheaperFirst = (a: number, b: number): number => fullLoadPrice(fleet, a) - fullLoadPrice(fleet, b);
  const kept = start.flatMap(({ kinds }) => kinds.toSorted(cheaperFirst)).filter((kind) => left[kind]-- > 0);
  const others = Array.from(left).flatMap((units, kind) => new Array<number>(Math.max(0, units)).fill(kind));
  const order = [...kept, ...others.sort(cheaperFirst)];
  const size = Math.ceil(order.length / MOST_BLOCKS) || 1;
  const blocks = Array.from({ length: Math.ceil(order.length / size) }, (_, k) =>
    order.slice(k * size, (k + 1) * size),
  );
  return bestTriggers(fleet, blocks);
}
