import { BOUND_ALLOWANCE, type BoundTree, MW_TOLERANCE } from '@powergavel/contracts';
import type { LevelMarket } from '../../levels/types';
import { NO_BIDDER } from '../../market';
import type { Kind, Technology } from '../kinds';
import { chargedKinds, chargesOf, type Sharing } from './sharing';

/** The units that one bidder has of one kind. */
interface Holding {
  bidder: number;
  kind: number;
  units: number;
}

function holdingsOf({ owner }: LevelMarket, kinds: Kind[]): Holding[] {
  return kinds.flatMap(({ units }, kind) => {
    const counts = new Map<number, number>();
    for (const unit of units) counts.set(owner[unit], (counts.get(owner[unit]) ?? 0) + 1);
    counts.delete(NO_BIDDER);
    return Array.from(counts, ([bidder, count]) => ({ bidder, kind, units: count }));
  });
}

/** What a unit that is up costs, less what it earns at the price. MW beyond the load earn nothing. */
function netCost({ energyCost, noLoadCost, floor, pMax }: Technology, price: number, load: number): number {
  const room = Math.max(0, Math.min(pMax, load) - floor);
  return (
    noLoadCost + energyCost * floor - price * Math.min(floor, load) - Math.max(0, price - energyCost) * room
  );
}

/** The least that one level costs over the branches of its tree: without each bidder, and last with them all. */
function boundsAtLevel(
  tree: BoundTree,
  load: number,
  charged: Technology[],
  supply: Int32Array,
  holdings: Holding[],
  bidderCount: number,
): Float64Array {
  const weakest = new Float64Array(bidderCount + 1).fill(Infinity);
  const rises = new Float64Array(bidderCount + 1);
  const netCosts = new Float64Array(supply.length);
  // The range of units up that the branch at hand allows for each kind.
  const [least, most] = [new Int32Array(supply.length), supply.slice()];

  const valueBranch = (price: number): void => {
    let bound = price * (load - MW_TOLERANCE);
    let size = Math.abs(bound);
    for (let kind = 0; kind < supply.length; kind++) {
      const net = (netCosts[kind] = netCost(charged[kind], price, load));
      const term = net * (net < 0 ? most[kind] : least[kind]);
      bound += term;
      size += Math.abs(term);
    }
    rises.fill(0);
    for (const { bidder, kind, units } of holdings) {
      const left = supply[kind] - units;
      if (left < least[kind]) rises[bidder] = Infinity;
      else if (netCosts[kind] < 0 && left < most[kind]) rises[bidder] -= netCosts[kind] * (most[kind] - left);
    }
    bound -= BOUND_ALLOWANCE * size;
    for (let place = 0; place <= bidderCount; place++)
      weakest[place] = Math.min(weakest[place], bound + rises[place]);
  };

  let next = 0;
  const walk = (): void => {
    const node = tree[next++];
    if (typeof node === 'number') return valueBranch(node);
    const [kind, units] = node;
    const [leastBefore, mostBefore] = [least[kind], most[kind]];
    least[kind] = units;
    walk();
    [least[kind], most[kind]] = [leastBefore, units - 1];
    walk();
    most[kind] = mostBefore;
  };
  walk();
  return weakest;
}

/** What a sharing proves of g: without each bidder, and last with them all. */
export function boundsOf(market: LevelMarket, kinds: Kind[], { weights, trees }: Sharing): number[] {
  const { loads, shares } = market.demand;
  const supply = Int32Array.from(kinds, ({ units }) => units.length);
  const holdings = holdingsOf(market, kinds);
  const charges = kinds.map((kind, place) => chargesOf(weights[place], kind, shares));
  const totals = new Array<number>(market.bidders.length + 1).fill(0);
  shares.forEach((share, level) => {
    if (share === 0) return;
    const charged = chargedKinds(kinds, charges, level);
    const bounds = boundsAtLevel(
      trees[level],
      loads[level],
      charged,
      supply,
      holdings,
      market.bidders.length,
    );
    bounds.forEach((bound, place) => (totals[place] += share * bound));
  });
  return totals;
}
