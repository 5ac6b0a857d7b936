import type { Auction, KeptPath, PathPeriod, Schedule } from '@powergavel/contracts';
import { dispatch } from '../levels/dispatch';
import { createLevelMarket } from '../levels/market';
import type { LevelModel } from '../levels/model';
import type { LevelMarket } from '../levels/types';
import { fallbacksOf, NO_BIDDER } from '../market';
import { hasMinimumTimes, HeldUnits } from './minimum-times';
import { isUpIn, type Policy, statedCommitment } from './policy';

interface Follower {
  step(mw: number): void;
  isUp(place: number): boolean;
}

function followerOf(market: LevelMarket, policy: Policy, path: KeptPath): Follower {
  const commitment = statedCommitment(policy, path.initiallyUp);
  if (hasMinimumTimes(market, policy)) {
    const held = new HeldUnits(market, policy, commitment, new Map(path.initialHours));
    return { step: (mw) => held.step(mw), isUp: (place) => held.isUp[place] === 1 };
  }
  return {
    step(mw) {
      commitment.ifDown = policy.next(commitment.ifDown, mw);
      commitment.ifUp = policy.next(commitment.ifUp, mw);
    },
    isUp: (place) => isUpIn(policy, commitment, place),
  };
}

/** The periods of a kept path, from the one numbered `from`. Earlier ones are followed but not dispatched. */
export function* replayPath(
  model: LevelModel,
  auction: Auction,
  plan: Schedule,
  path: KeptPath,
  from: number,
): Iterable<PathPeriod> {
  const market = createLevelMarket(auction);
  const policy = model.policyOf(market, plan);
  const follower = followerOf(market, policy, path);
  const fallbacks = fallbacksOf(market);
  const rows = policy.units.flatMap((unit, place) =>
    market.owner[unit] === NO_BIDDER ? [] : { unit, place },
  );
  for (let period = 0; period < path.demand.length; period++) {
    const demand = path.demand[period];
    follower.step(demand);
    if (period < from) continue;
    const up = rows.map(({ place }) => follower.isUp(place));
    const running = rows.filter((_, row) => up[row]).map(({ unit }) => unit);
    const { output, backstop } = dispatch(market, running.concat(fallbacks), demand);
    yield {
      period,
      demand,
      up,
      output: rows.map(({ unit }) => output[unit]),
      backstop,
      ...(auction.fallbacks && { fallbacks: fallbacks.map((unit) => output[unit]) }),
    };
  }
}
