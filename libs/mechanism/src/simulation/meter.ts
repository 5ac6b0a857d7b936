import { forcedOutput, shortfall } from '../levels/dispatch';
import type { LevelMarket } from '../levels/types';
import type { SupplyCurve } from './supply-curve';

/** Sums over the periods of a path, each period with its weight. By unit, but for the backstop. */
export interface Readings {
  periodsUp: Float64Array;
  output: Float64Array;
  starts: Float64Array;
  backstop: number;
}

export function emptyReadings({ bids }: LevelMarket): Readings {
  const byUnit = (): Float64Array => new Float64Array(bids.length);
  return { periodsUp: byUnit(), output: byUnit(), starts: byUnit(), backstop: 0 };
}

/** Counts the periods spent on one supply curve by their margin, so that a period's work does not grow with the fleet. */
export class Meter {
  private total = 0;
  /** By margin: the weight of its periods, and the weighted MW that it served. */
  private readonly weightAt: Float64Array;
  private readonly servedAt: Float64Array;

  constructor(private readonly curve: SupplyCurve) {
    this.weightAt = new Float64Array(curve.reach.length);
    this.servedAt = new Float64Array(curve.reach.length);
  }

  record(mw: number, margin: number, weight: number): void {
    this.total += weight;
    if (margin < 0) return;
    const rest = mw - this.curve.reach[margin];
    this.weightAt[margin] += weight;
    this.servedAt[margin] += weight * (margin < this.curve.units.length ? rest : shortfall(rest));
  }

  /** Adds what was recorded to the readings, and starts again from nothing. */
  empty({ bids }: LevelMarket, readings: Readings): void {
    const { total, weightAt, servedAt } = this;
    if (total === 0) return;
    const { units } = this.curve;
    readings.backstop += servedAt[units.length];
    for (let k = units.length - 1, atFull = weightAt[units.length]; k >= 0; atFull += weightAt[k--]) {
      const bid = bids[units[k]];
      const floor = forcedOutput(bid);
      readings.periodsUp[units[k]] += total;
      readings.output[units[k]] += total * floor + atFull * (bid.pMax - floor) + servedAt[k];
    }
    this.total = 0;
    weightAt.fill(0);
    servedAt.fill(0);
  }
}
