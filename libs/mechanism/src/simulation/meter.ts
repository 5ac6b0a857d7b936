import { shortfall } from '../shortfall';
import type { Readings } from './account';
import type { SupplyCurve } from './supply-curve';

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
    this.servedAt[margin] += weight * (margin < this.curve.blocks.length ? rest : shortfall(rest));
  }

  /** Adds what was recorded to the readings, and starts again from nothing. */
  empty(readings: Readings): void {
    const { total, weightAt, servedAt } = this;
    if (total === 0) return;
    const { floors, blocks } = this.curve;
    readings.backstop += servedAt[blocks.length];
    for (const { unit, output, energyCost } of floors) {
      readings.periodsUp[unit] += total;
      readings.output[unit] += total * output;
      readings.energyCost[unit] += total * energyCost;
    }
    for (let k = blocks.length - 1, inFull = weightAt[blocks.length]; k >= 0; inFull += weightAt[k--]) {
      const { unit, size, price } = blocks[k];
      const output = inFull * size + servedAt[k];
      readings.output[unit] += output;
      readings.energyCost[unit] += price * output;
    }
    this.total = 0;
    weightAt.fill(0);
    servedAt.fill(0);
  }
}
