import type { PlanRow } from '@powergavel/contracts';
import type { Span } from '../../charts/bands';
import type { LegendEntry } from '../../charts/chart';
import type { Tip } from '../../charts/theme';
import type { Column } from '../../ui/columns';

/** How to show a plan that runs each unit by the level of demand. */
export interface LevelRule {
  lead: string;
  /** The rows of the chart, from top to bottom, and that order in words. */
  order: { label: string; sort: (plan: PlanRow[]) => PlanRow[] };
  /** Whether a unit's place in the plan means anything. */
  isRanked: boolean;
  legend: LegendEntry[];
  spans: (row: PlanRow, levels: number[]) => Span[];
  tip: (row: PlanRow, levels: number[]) => Tip['rows'];
  columns: (levels: number[], periods: number) => Column<PlanRow>[];
}
