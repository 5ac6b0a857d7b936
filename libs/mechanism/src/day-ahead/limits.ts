import { DOWN, type Unit, UP, type Ups } from './problem';

/** MW by which limits may cross through rounding alone. */
export const SLACK = 4e-7;

/** What is open to a unit in each period once it is known when it is up. All are values of q, and 0 while down. */
export class Limits {
  readonly least: Float64Array;
  readonly most: Float64Array;
  /** The ceiling, if the period before is at its most. */
  readonly ceiling: Float64Array;

  constructor(periods: number) {
    this.least = new Float64Array(periods);
    this.most = new Float64Array(periods);
    this.ceiling = new Float64Array(periods);
  }

  clear(): void {
    for (const limit of [this.least, this.most, this.ceiling]) limit.fill(0);
  }

  /** Works them out, and says whether the unit can be up at just these times. */
  trace(unit: Unit, ups: Ups): boolean {
    if (!keepsTimes(unit, ups)) return false;
    const { least, most, ceiling } = this;
    const { rampUp, rampDown } = unit;
    const last = ups.length - 1;
    for (let t = 0; t <= last; t++) {
      least[t] = most[t] = ceiling[t] = 0;
      if (!ups[t]) continue;
      least[t] = unit.least[t];
      ceiling[t] = unit.ceiling[t];
      if (t > 0 && ups[t - 1]) {
        least[t] = Math.max(least[t], least[t - 1] - rampDown);
        ceiling[t] = Math.min(ceiling[t], most[t - 1] + rampUp);
      } else if (t > 0 || !unit.initiallyUp) ceiling[t] = Math.min(ceiling[t], unit.startCeiling);
      const stops = t < last && !ups[t + 1];
      if (stops) ceiling[t] = Math.min(ceiling[t], unit.stopCeiling);
      most[t] = Math.min(unit.most[t], ceiling[t], stops ? unit.stopMost : Infinity);
    }
    for (let t = last; t >= 0; t--) {
      if (!ups[t]) continue;
      if (t < last && ups[t + 1]) {
        least[t] = Math.max(least[t], least[t + 1] - rampUp);
        most[t] = Math.min(most[t], most[t + 1] + rampDown);
      }
      if (least[t] > most[t] + SLACK) return false;
    }
    for (let t = 0; t <= last; t++) if (least[t] > most[t]) least[t] = most[t];
    return true;
  }
}

function keepsTimes({ forced, minUp, minDown, initiallyUp }: Unit, ups: Ups): boolean {
  let held = 0;
  for (let t = 0, was = Number(initiallyUp); t < ups.length; was = ups[t++], held--) {
    if (forced[t] === (ups[t] ? DOWN : UP)) return false;
    if (ups[t] === was) continue;
    if (held > 0) return false;
    held = ups[t] ? minUp : minDown;
  }
  return true;
}

/** The ceiling of a unit that is up in period t, as a value of q. */
export function ceilingAt(unit: Unit, ups: Ups, above: Float64Array, t: number): number {
  let ceiling = unit.ceiling[t];
  if (t > 0 && ups[t - 1]) ceiling = Math.min(ceiling, above[t - 1] + unit.rampUp);
  else if (t > 0 || !unit.initiallyUp) ceiling = Math.min(ceiling, unit.startCeiling);
  return t + 1 < ups.length && !ups[t + 1] ? Math.min(ceiling, unit.stopCeiling) : ceiling;
}

/** Adds what a unit gives to each row. */
export function addSupply(unit: Unit, ups: Ups, above: Float64Array, supply: Float64Array): void {
  for (let t = 0; t < ups.length; t++) {
    if (!ups[t]) continue;
    supply[2 * t] += unit.pMin + above[t];
    if (unit.reserve) supply[2 * t + 1] += Math.max(0, ceilingAt(unit, ups, above, t) - above[t]);
  }
}
