import { shortfall } from '../shortfall';
import type { LevelMarket, RunningState } from './types';

/** MWh a period bought from the backstop. */
export function backstopEnergy({ bids, demand, periodHours }: LevelMarket, states: RunningState[]): number {
  const pMax = new Float64Array(bids.map((bid) => bid.pMax));
  let energy = 0;
  let capacity = 0;
  for (let k = 0; k < states.length; k++) {
    const { level, share, up } = states[k];
    // Neighbouring states mostly share their list of units, and a fleet's is long.
    if (up !== states[k - 1]?.up) {
      capacity = 0;
      for (let place = 0; place < up.length; place++) capacity += pMax[up[place]];
    }
    energy += share * periodHours * shortfall(demand.loads[level] - capacity);
  }
  return energy;
}
