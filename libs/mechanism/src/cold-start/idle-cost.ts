import type { Occupancy } from './occupancy';
import { ALWAYS, pairOf } from './pairs';

/** For any costs by level, their long-run mean over the periods in which a unit is down, under every pair at once. */
export class IdleCost {
  /** Lowering s by one keeps a unit up in few further states. These are their levels and shares, pair after pair. */
  private readonly level: Uint8Array;
  private readonly share: Float64Array;
  private readonly end: Int32Array;

  constructor(private readonly occupancy: Occupancy) {
    const { levels, never, up } = occupancy;
    const size = levels.length;
    const stateLevels: number[] = [];
    const stateShares: number[] = [];
    this.end = new Int32Array(never);
    for (let S = 0; S < size - 1; S++) {
      for (let s = 0; s <= S; s++) {
        const pair = pairOf(s, S);
        for (let x = s + 1; x <= S; x++) {
          const share = up[pair * size + x] - up[(pair + 1) * size + x];
          if (share === 0) continue;
          stateLevels.push(x);
          stateShares.push(share);
        }
        this.end[pair] = stateLevels.length;
      }
    }
    this.level = Uint8Array.from(stateLevels);
    this.share = Float64Array.from(stateShares);
  }

  /** Fills `idle` for the pairs with S up to `lastLevel`. */
  fill(costs: Float64Array, lastLevel: number, idle: Float64Array): void {
    const { level, share, end } = this;
    const { shares } = this.occupancy;
    idle[ALWAYS] = 0;
    for (let S = 0, atOrBelow = 0; S <= lastLevel; S++) {
      const first = pairOf(0, S);
      let sum = (idle[first + S] = atOrBelow += shares[S] * costs[S]);
      for (let pair = first + S - 1, k = end[pair]; pair >= first; pair--) {
        for (const begin = end[pair - 1]; k > begin; k--) sum -= share[k - 1] * costs[level[k - 1]];
        idle[pair] = sum;
      }
    }
  }
}
