import { shortfall } from '../shortfall';
import type { LevelMarket, RunningState } from './types';

/** MWh a period bought from the backstop. */
export function backstopEnergy({ bids, demand, periodHours }: LevelMarket, states: RunningState[]): number {
  let [energy, capacity] = [0, 0];
  states.forEach(({ level, share, up }, k) => {
    // Neighbouring states mostly share their list of units, and a fleet's is long.
    if (up !== states[k - 1]?.up) {
      capacity = 0;
      for (let place = 0; place < up.length; place++) capacity += bids[up[place]].pMax;
    }
    energy += share * periodHours * shortfall(demand.loads[level] - capacity);
  });
  return energy;
}
