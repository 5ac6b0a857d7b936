/** A value within this share of a step above a level is on that level: the excess is floating-point error. */
const STEP_TOLERANCE = 1e-9;

export interface LevelledSeries {
  levels: Float64Array;
  /** The index in `levels` of each period. */
  path: Uint8Array;
}

/** The distinct values, ascending, unless there are more than `limit`. */
function distinctValues(series: readonly number[], limit: number): Float64Array | undefined {
  const values = new Set<number>();
  for (const mw of series) if (values.add(mw).size > limit) return undefined;
  return Float64Array.from(values).sort();
}

function roundUpToGrid(series: readonly number[], levelCount: number): LevelledSeries {
  const min = series.reduce((a, b) => Math.min(a, b));
  const max = series.reduce((a, b) => Math.max(a, b));
  const top = levelCount - 1;
  const steps = new Uint8Array(series.length);
  series.forEach((mw, t) => (steps[t] = Math.ceil(((mw - min) / (max - min)) * top - STEP_TOLERANCE)));
  const reached = Uint8Array.from(new Set(steps)).sort();
  const levelOfStep = new Uint8Array(levelCount);
  reached.forEach((step, level) => (levelOfStep[step] = level));
  return {
    levels: Float64Array.from(reached, (step) => (step === top ? max : min + ((max - min) * step) / top)),
    path: steps.map((step) => levelOfStep[step]),
  };
}

/** Puts a series on at most `levelCount` levels, each of which it reaches. */
export function levelSeries(series: readonly number[], levelCount: number): LevelledSeries {
  const levels = distinctValues(series, levelCount);
  if (!levels) return roundUpToGrid(series, levelCount);
  const levelOf = new Map(Array.from(levels, (mw, level) => [mw, level]));
  return { levels, path: Uint8Array.from(series, (mw) => levelOf.get(mw)!) };
}

/** For each level, the mean of the values that round to it. It is never above the level, whatever the sum's rounding. */
export function meansOf(series: readonly number[], { levels, path }: LevelledSeries): Float64Array {
  const counts = new Float64Array(levels.length);
  const deficits = new Float64Array(levels.length);
  path.forEach((level, t) => {
    counts[level]++;
    deficits[level] += levels[level] - series[t];
  });
  return levels.map((mw, level) => mw - Math.max(0, deficits[level]) / counts[level]);
}
