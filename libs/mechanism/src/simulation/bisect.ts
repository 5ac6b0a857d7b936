/** How many of the first `count` values, which ascend, are below `value`. */
export function countBelow(values: ArrayLike<number>, value: number, count = values.length): number {
  let low = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >> 1;
    if (values[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
