import { type HotBounds, LIMITS } from '@powergavel/contracts';
import { largestWinners, type LowerBounds } from '../../levels/bounds';
import type { LevelMarket, Solution } from '../../levels/types';
import { countsOf, type Kind } from '../kinds';
import { winnersOf } from '../schedule';
import { findSharing, type Sharing } from './sharing';
import { MAIN_SHARING, OWN_SHARING, OWN_SHARINGS } from './tuning';
import { boundsOf } from './value';

/** The searches leave out units that are dearer than the backstop. An auditor must see that they earn nothing. */
function recordOf({ bids }: LevelMarket, kinds: Kind[], sharings: Sharing[]): HotBounds {
  const useful = new Set(kinds.flatMap(({ units }) => units));
  const useless = Array.from(bids.keys()).filter((unit) => !useful.has(unit));
  return {
    model: 'hot-start',
    kinds: [...kinds.map(({ units }) => units), ...useless.map((unit) => [unit])],
    sharings: sharings.map(({ weights, trees }) => ({
      weights: [...weights, ...useless.map(() => [])],
      trees,
    })),
  };
}

/** Proven lower bounds on g. One sharing serves every bidder, and the largest get their own where that is tighter. */
export function lowerBounds(market: LevelMarket, kinds: Kind[], main: Solution): LowerBounds {
  const winners = countsOf(kinds, winnersOf(main));
  const supplyWithout = (absent?: number): Int32Array =>
    Int32Array.from(kinds, ({ units }) => units.filter((unit) => market.owner[unit] !== absent).length);
  const sharings = [findSharing(market, kinds, winners, supplyWithout(), MAIN_SHARING).sharing];
  let bounds = boundsOf(market, kinds, sharings[0]);

  const room = Math.min(
    LIMITS.boundSharings,
    OWN_SHARINGS.mostWeights / (kinds.length * market.demand.loads.length),
  );
  let work = 0;
  for (const bidder of largestWinners(market, main.schedule)) {
    if (sharings.length + 1 > room || work >= market.effort * OWN_SHARINGS.work) break;
    const own = findSharing(market, kinds, winners, supplyWithout(bidder), OWN_SHARING);
    const proven = boundsOf(market, kinds, own.sharing);
    work += own.work;
    if (proven[bidder] <= bounds[bidder] + OWN_SHARINGS.leastGain * Math.abs(main.cost)) continue;
    sharings.push(own.sharing);
    bounds = bounds.map((bound, place) => Math.max(bound, proven[place]));
  }
  return { main: bounds.at(-1)!, without: bounds.slice(0, -1), prices: recordOf(market, kinds, sharings) };
}
