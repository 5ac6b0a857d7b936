import type { ColdSchedule } from '@powergavel/contracts';
import type { LevelMarket, RunningState } from '../levels/types';
import { type Occupancy, occupancyOf } from './occupancy';
import { ALWAYS, pairOf } from './pairs';

type Tier = ColdSchedule['tiers'][number];

/** A trigger acts like the highest recurring level at or below it. */
export function pairOfTier({ levels, never }: Occupancy, { startAbove, stopAtOrBelow }: Tier): number {
  const levelOf = (trigger: number | null): number =>
    trigger === null ? -1 : levels.findLastIndex((mw) => mw <= trigger);
  const s = levelOf(stopAtOrBelow);
  return s < 0 ? ALWAYS : Math.min(never, pairOf(s, levelOf(startAbove)));
}

/** The long-run joint distribution of demand and commitment. The units up are always the first so many in the order. */
export function coldStartStates(market: LevelMarket, { tiers }: ColdSchedule): RunningState[] {
  const occupancy = occupancyOf(market.demand);
  const { demandLevel, never, up } = occupancy;
  const size = demandLevel.length;
  const order = Int32Array.from(tiers.flatMap(({ units }) => units));
  const pairs = [ALWAYS, ...tiers.map((tier) => pairOfTier(occupancy, tier)), never];
  const states: RunningState[] = [];
  for (let tiersUp = 0, unitsUp = 0; tiersUp <= tiers.length; tiersUp++) {
    if (tiersUp > 0) unitsUp += tiers[tiersUp - 1].units.length;
    const running = order.subarray(0, unitsUp);
    demandLevel.forEach((level, x) => {
      const share = up[pairs[tiersUp] * size + x] - up[pairs[tiersUp + 1] * size + x];
      if (share > 0) states.push({ level, share, up: running });
    });
  }
  return states;
}

/** Starts a period for each unit of the market. */
export function startRates(market: LevelMarket, { tiers }: ColdSchedule): Float64Array {
  const occupancy = occupancyOf(market.demand);
  const rates = new Float64Array(market.bids.length);
  for (const tier of tiers) {
    const rate = occupancy.starts[pairOfTier(occupancy, tier)];
    for (const unit of tier.units) rates[unit] = rate;
  }
  return rates;
}
