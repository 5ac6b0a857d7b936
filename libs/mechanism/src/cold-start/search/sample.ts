import { cheapestFirst, type Fleet } from '../fleet';
import { SAMPLE } from './tuning';

/** Kinds in one class want much the same triggers at the same full-load cost. */
function classOf({ startCost, fullCost, forced, capacity, minUp, minDown }: Fleet, kind: number): string {
  const startInPeriods = startCost[kind] / Math.max(Number.MIN_VALUE, fullCost[kind]);
  const startClass = SAMPLE.startsInPeriods.filter((least) => startInPeriods >= least).length;
  return [startClass, forced[kind] > capacity[kind] / 2, minUp[kind], minDown[kind]].join();
}

/**
 * A stock of far fewer kinds that ranks routes as the whole does. Runs of like kinds are each replaced by as many units
 * of their middle kind as have the same capacity, which need not be a whole number.
 */
export function sampleOf(fleet: Fleet, stock: ArrayLike<number>): Float64Array {
  const kinds = cheapestFirst(fleet).filter((kind) => stock[kind] > 0);
  if (kinds.length <= SAMPLE.fromKinds) return Float64Array.from(stock);
  const capacityOf = (run: number[]): number =>
    run.reduce((sum, kind) => sum + stock[kind] * fleet.capacity[kind], 0);
  const runCapacity = capacityOf(kinds) / SAMPLE.runs;
  const sample = new Float64Array(stock.length);
  const replace = (run: number[]): void => {
    const total = capacityOf(run);
    let below = total / 2;
    const middle = run.find((kind) => (below -= capacityOf([kind])) <= 0)!;
    sample[middle] = total / fleet.capacity[middle];
  };
  const open = new Map<string, { run: number[]; capacity: number }>();
  for (const kind of kinds) {
    const name = classOf(fleet, kind);
    const latest = open.get(name) ?? { run: [], capacity: 0 };
    open.set(name, latest);
    latest.run.push(kind);
    latest.capacity += capacityOf([kind]);
    if (latest.capacity < runCapacity) continue;
    replace(latest.run);
    open.delete(name);
  }
  for (const { run } of open.values()) replace(run);
  return sample;
}
