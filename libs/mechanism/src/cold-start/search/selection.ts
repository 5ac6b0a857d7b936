/**
 * The value that would be at `rank` if the first `count` were sorted. It reorders them. The partition is Lomuto's,
 * with sums in place of branches, which the processor would guess wrong half the time.
 */
export function valueAtRank(values: Float64Array, count: number, rank: number): number {
  for (let low = 0, end = count; end - low > 1;) {
    const pivot = values[rank];
    let below = low;
    for (let k = low; k < end; k++) {
      const value = values[k];
      values[k] = values[below];
      values[below] = value;
      below += +(value < pivot);
    }
    if (rank < below) {
      end = below;
      continue;
    }
    low = below;
    for (let k = below; k < end; k++) {
      const value = values[k];
      values[k] = values[low];
      values[low] = value;
      low += +!(value > pivot);
    }
    if (rank < low) return pivot;
  }
  return values[rank];
}
