/** The place of the grid price at or below a price, short of the last. The walk begins at `near`. */
export function placeOnGrid(gridPrices: Float64Array, price: number, near: number): number {
  let place = near;
  while (place > 0 && gridPrices[place] > price) place--;
  while (place < gridPrices.length - 2 && gridPrices[place + 1] <= price) place++;
  return place;
}

/** How far a price lies from the grid price at `place` towards the next. */
export const towardsNext = (gridPrices: Float64Array, price: number, place: number): number =>
  (price - gridPrices[place]) / (gridPrices[place + 1] - gridPrices[place]);

/**
 * From the share of time at each price of the grid, writes for each price the long-run mean by which the price of the
 * moment exceeds it: what a MW that costs that price earns. They go `stride` apart from `first`. Returns all the time.
 */
export function writeMargins(
  gridPrices: Float64Array,
  timeAt: Float64Array,
  margins: Float64Array,
  first: number,
  stride: number,
): number {
  let timeAbove = 0;
  for (let place = gridPrices.length - 1, margin = 0; place > 0; place--) {
    timeAbove += timeAt[place];
    margin += timeAbove * (gridPrices[place] - gridPrices[place - 1]);
    margins[first + (place - 1) * stride] = margin;
  }
  return timeAbove + timeAt[0];
}
