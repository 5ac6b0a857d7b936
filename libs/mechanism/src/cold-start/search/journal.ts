import { type Plan, planOf } from '../plan';

/** What comes before the entry of a plan's first unit. */
export const NO_ENTRY = -1;

/** The cells of an entry: the entry before it, a kind, and the pair that a unit of that kind was given. */
const [BEFORE, KIND, PAIR, ENTRY_CELLS] = [0, 1, 2, 3];
const FIRST_ENTRIES = 4096;

/** How each draft of a scan came by its units. Drafts share the entries that they have in common. */
export class Journal {
  private cells = new Int32Array(ENTRY_CELLS * FIRST_ENTRIES);
  private end = 0;

  clear(): void {
    this.end = 0;
  }

  record(before: number, kind: number, pair: number): number {
    const entry = this.end;
    if (entry === this.cells.length) this.grow();
    this.cells[entry + BEFORE] = before;
    this.cells[entry + KIND] = kind;
    this.cells[entry + PAIR] = pair;
    this.end += ENTRY_CELLS;
    return entry;
  }

  planEndingAt(entry: number, never: number): Plan {
    const { cells } = this;
    const [kinds, pairs]: number[][] = [[], []];
    for (let at = entry; at !== NO_ENTRY; at = cells[at + BEFORE]) {
      kinds.push(cells[at + KIND]);
      pairs.push(cells[at + PAIR]);
    }
    return planOf(kinds.reverse(), pairs.reverse(), never);
  }

  private grow(): void {
    const longer = new Int32Array(2 * this.cells.length);
    longer.set(this.cells);
    this.cells = longer;
  }
}
