import type { Auction, KeptPath, PathPeriod, Schedule } from '@powergavel/contracts';
import { dispatch } from '../levels/dispatch';
import { createLevelMarket } from '../levels/market';
import type { LevelModel } from '../levels/model';
import { isUpIn, statedCommitment } from './policy';

/** The periods of a kept path, from the one numbered `from`. Earlier ones are committed but not dispatched. */
export function* replayPath(
  model: LevelModel,
  auction: Auction,
  schedule: Schedule,
  path: KeptPath,
  from: number,
): Iterable<PathPeriod> {
  const market = createLevelMarket(auction);
  const policy = model.policyOf(market, schedule);
  const commitment = statedCommitment(policy, path.initiallyUp);
  for (let period = 0; period < path.demand.length; period++) {
    const demand = path.demand[period];
    commitment.ifDown = policy.next(commitment.ifDown, demand);
    commitment.ifUp = policy.next(commitment.ifUp, demand);
    if (period < from) continue;
    const up = policy.units.map((_, place) => isUpIn(policy, commitment, place));
    const running = policy.units.filter((_, place) => up[place]);
    const { output, backstop } = dispatch(market, running, demand);
    yield { period, demand, up, output: policy.units.map((unit) => output[unit]), backstop };
  }
}
