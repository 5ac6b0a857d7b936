const { sqrt } = Math;

/** Prices that climb their slopes by Kingma and Ba's Adam, in steps relative to their size, which varies widely. */
export class ClimbingPrices {
  private readonly meanSlope: Float64Array;
  private readonly meanSquare: Float64Array;

  /** A price of 0 moves as if it were `least`. `newest` weighs the latest slope, and its square, in their means. */
  constructor(
    readonly values: Float64Array,
    private readonly least: number,
    private readonly newest: { slope: number; square: number },
  ) {
    this.meanSlope = new Float64Array(values.length);
    this.meanSquare = new Float64Array(values.length);
  }

  climb(slopes: Float64Array, step: number, ceiling: number): void {
    const { values, meanSlope, meanSquare, least, newest } = this;
    for (let k = 0; k < values.length; k++) {
      const square = slopes[k] * slopes[k];
      meanSlope[k] += newest.slope * (slopes[k] - meanSlope[k]);
      meanSquare[k] = meanSquare[k] === 0 ? square : meanSquare[k] + newest.square * (square - meanSquare[k]);
      const direction = meanSquare[k] === 0 ? 0 : meanSlope[k] / sqrt(meanSquare[k]);
      const price = values[k] + step * direction * (values[k] + least);
      values[k] = price < 0 ? 0 : price > ceiling ? ceiling : price;
    }
  }
}
