import type { Meter } from '../problem';
import { SHIFTS, STRESSES, WATCHED } from './peaks';
import type { Prospect } from './prospect';

/**
 * By (period × phases + phase) × STRESSES + stress: how much a unit's prospect after that period changes if the price
 * of capacity is shifted in one peak. The peaks take the places of the stresses in turn.
 */
export function stressesOf(
  prospect: Prospect,
  peaks: number[],
  prices: Float64Array,
  meter: Meter,
): Float64Array {
  const { unit, phases, ahead, values } = prospect;
  const { shape, firstStep, stepTo } = phases;
  const [count, shapes] = [shape.length, phases.most.length];
  const stresses = new Float64Array(peaks.length > 0 ? (peaks.at(-1)! + 1) * count * STRESSES : 0);
  let [later, now] = [new Float64Array(count), new Float64Array(count)];
  peaks.forEach((peak, number) => {
    const capacityOf = (k: number): number =>
      unit.pMin +
      (unit.reserve
        ? Math.min(unit.ceiling[peak], phases.ceiling[k])
        : Math.min(unit.most[peak], phases.most[k]));
    SHIFTS.forEach((shift, level) => {
      const stress = (number % WATCHED) * SHIFTS.length + level;
      for (let phase = 0; phase < count; phase++)
        later[phase] = shape[phase] > 0 ? -shift * prices[2 * peak + 1] * capacityOf(shape[phase]) : 0;
      for (let t = peak - 1; t >= (peaks[number - WATCHED] ?? 0); t--, [later, now] = [now, later]) {
        for (let phase = 0; phase < count; phase++) {
          const at = t * count + phase;
          let best = Infinity;
          for (let step = firstStep[phase]; step < firstStep[phase + 1]; step++)
            best = Math.min(best, prospect.after(t + 1, step) + later[stepTo[step]]);
          now[phase] = ahead[at] < Infinity ? best + values[t * shapes + shape[phase]] - ahead[at] : 0;
          stresses[at * STRESSES + stress] = now[phase];
        }
        meter.work += 3 * stepTo.length;
      }
    });
  });
  return stresses;
}
