import { addSupply } from '../limits';
import type { Problem, Unit, Ups } from '../problem';
import { unitCost } from '../unit-costs';

/** Schedules that have no share are forgotten once a unit has more than this many. */
const SCHEDULES_KEPT = 6;

/** One of a unit's schedules, and the share of the unit that follows it. */
export interface Column {
  ups: Ups;
  cost: number;
  /** MW, by row. */
  supply: Float64Array;
  share: number;
  /** Its cost less its earnings, at the prices last tried. */
  value: number;
}

/** A unit shared out among schedules, as the Lagrangian relaxation lets it be. */
export class Mixture {
  readonly columns: Column[] = [];
  /** A unit that stands by keeps these, though a reply may leave out periods in which it gives nothing. */
  private firstTimes?: Ups;

  constructor(
    private readonly problem: Problem,
    readonly unit: Unit,
  ) {}

  add(ups: Ups, above: Float64Array): void {
    const { problem, unit, columns } = this;
    this.firstTimes ??= ups;
    const stale = columns.findIndex(({ share }) => share === 0);
    if (columns.length >= SCHEDULES_KEPT && stale >= 0) columns.splice(stale, 1);
    const supply = new Float64Array(problem.needs.length);
    addSupply(unit, ups, above, supply);
    columns.push({
      ups,
      supply,
      cost: unitCost(problem, unit, ups, above),
      share: Number(columns.length === 0),
      value: 0,
    });
  }

  /** Values every schedule, and returns the best. */
  appraise(prices: Float64Array): Column {
    let best = this.columns[0];
    for (const column of this.columns) {
      const { supply } = column;
      let value = column.cost;
      for (let row = 0; row < supply.length; row++) value -= prices[row] * supply[row];
      column.value = value;
      if (value < best.value) best = column;
    }
    return best;
  }

  /** The worst schedule that has a share, as last appraised. */
  worst(): Column {
    let worst: Column | undefined;
    for (const column of this.columns)
      if (column.share > 0 && !(worst && worst.value >= column.value)) worst = column;
    return worst!;
  }

  /** By times up, whatever the outputs; the greatest first. */
  shares(): { ups: Ups; share: number }[] {
    if (this.unit.standsBy) return [{ ups: this.firstTimes!, share: 1 }];
    const shares = new Map<string, { ups: Ups; share: number }>();
    for (const { ups, share } of this.columns) {
      const key = this.columns.length > 1 ? ups.join('') : '';
      shares.set(key, { ups, share: share + (shares.get(key)?.share ?? 0) });
    }
    return [...shares.values()].sort((a, b) => b.share - a.share);
  }
}
