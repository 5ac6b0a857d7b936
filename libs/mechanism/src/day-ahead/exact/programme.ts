import type { ModelData } from 'highs';

/** A column, and its coefficient. */
export type Term = [column: number, coefficient: number];

/** A mixed-integer programme as it is built up. No column is below zero. */
export class Programme {
  readonly costs: number[] = [];
  /** The part of the cost that no column changes. */
  offset = 0;
  private readonly lower: number[] = [];
  private readonly upper: number[] = [];
  private readonly whole: number[] = [];
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];
  private readonly starts = [0];
  private readonly indices: number[] = [];
  private readonly values: number[] = [];

  column(cost: number, most: number, least: number = 0, isWhole: boolean = false): number {
    this.lower.push(least);
    this.upper.push(most);
    this.whole.push(Number(isWhole));
    return this.costs.push(cost) - 1;
  }

  row(least: number, terms: Term[], most: number): void {
    const sums = new Map<number, number>();
    for (const [column, coefficient] of terms) sums.set(column, (sums.get(column) ?? 0) + coefficient);
    for (const [column, coefficient] of sums) {
      if (coefficient === 0) continue;
      this.indices.push(column);
      this.values.push(coefficient);
    }
    this.starts.push(this.indices.length);
    this.rowLower.push(least);
    this.rowUpper.push(most);
  }

  atMost(terms: Term[], most: number): void {
    this.row(-Infinity, terms, most);
  }

  /** Costs are multiplied by `scale`. One that then passes `dearest` is lowered to it, which keeps a bound valid. */
  data(scale: number, dearest: number): ModelData {
    const { starts, indices, values, rowLower, rowUpper } = this;
    const [numCols, numRows] = [this.costs.length, rowLower.length];
    return {
      numCols,
      numRows,
      offset: scale * this.offset,
      colCost: this.costs.map((cost) => Math.min(dearest, scale * cost)),
      colLower: this.lower,
      colUpper: this.upper,
      rowLower,
      rowUpper,
      matrix: { format: 'csr', numRows, numCols, starts, indices, values },
      integrality: Int32Array.from(this.whole),
    };
  }
}
