/** A convex piecewise-linear function of a unit's output, by its corners in ascending order. */
export type Corners = [mw: number, cost: number][];

export const leastOf = (corners: Corners): number =>
  corners.reduce((least, [, cost]) => Math.min(least, cost), Infinity);

/** Beyond either end it has the value at that end. */
export function valueAt(corners: Corners, mw: number): number {
  const next = corners.findIndex(([at]) => at >= mw);
  if (next <= 0) return corners.at(next)![1];
  const [[from, low], [to, high]] = [corners[next - 1], corners[next]];
  return mw === to ? high : low + ((high - low) * (mw - from)) / (to - from);
}

/** Its part from `least` to `most`, plus a function that bends nowhere but at `bends`. */
export function plus(
  corners: Corners,
  least: number,
  most: number,
  bends: number[],
  added: (mw: number) => number,
): Corners {
  const inner = [...corners.map(([mw]) => mw), ...bends].filter((mw) => mw > least && mw < most);
  return [least, ...inner.sort((a, b) => a - b), most]
    .filter((mw, at, all) => at === 0 || mw > all[at - 1])
    .map((mw) => [mw, valueAt(corners, mw) + added(mw)]);
}

/** For each output: the least value at any output from which it is at most `rise` above and `fall` below. */
export function widened(corners: Corners, rise: number, fall: number): Corners {
  const least = leastOf(corners);
  const best = corners.findIndex(([, cost]) => cost === least);
  return [
    ...corners.slice(0, best + 1).map(([mw, cost]): Corners[number] => [mw - fall, cost]),
    ...corners.slice(best).map(([mw, cost]): Corners[number] => [mw + rise, cost]),
  ];
}

/** Whether the one is defined, and no higher, wherever the other is. */
export function isNoHigher(one: Corners, other: Corners): boolean {
  const covers = one[0][0] <= other[0][0] && one.at(-1)![0] >= other.at(-1)![0];
  return covers && other.every(([mw, cost]) => valueAt(one, mw) <= cost);
}
