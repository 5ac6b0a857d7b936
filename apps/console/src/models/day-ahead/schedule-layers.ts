import type { PlanRow, VisibleOutcome } from '@powergavel/contracts';
import type { Layer } from '../../charts/output-chart';
import { COLOURS, layerColour, ORDER_COLOURS } from '../../charts/theme';
import { unitLabels } from '../../result/wording';
import { counted, sum } from '../../text/format';

/** The units that run longest come first, so that they lie at the foot of the stack. */
export function longestFirst(plan: PlanRow[]): PlanRow[] {
  return plan.toSorted((a, b) => b.upShare - a.upShare || b.energyPerPeriod - a.energyPerPeriod);
}

export function totalOutput(rows: Pick<PlanRow, 'output'>[], periods: number): number[] {
  return Array.from({ length: periods }, (_, period) => sum(rows.map(({ output }) => output?.[period] ?? 0)));
}

/** A group for each unit; where they outnumber the colours, for each bidder; and then one for all but the largest. */
function groupsOf(plan: PlanRow[]): { label: string; rows: PlanRow[] }[] {
  const most = ORDER_COLOURS.length;
  const labels = unitLabels(plan);
  const units = plan.map((row, index) => ({ label: labels[index], rows: [row] }));
  if (units.length <= most) return units;
  const names = [...new Set(plan.map(({ bidder }) => bidder))];
  const bidders = names.map((label) => ({ label, rows: plan.filter(({ bidder }) => bidder === label) }));
  const [groups, noun] = bidders.length > 1 ? [bidders, 'other bidder'] : [units, 'other unit'];
  const energyOf = ({ rows }: { rows: PlanRow[] }): number => sum(rows.map((row) => row.energyPerPeriod));
  const largest = groups.toSorted((a, b) => energyOf(b) - energyOf(a));
  if (largest.length <= most) return largest;
  const others = largest.splice(most - 1);
  return [...largest, { label: counted(others.length, noun), rows: others.flatMap(({ rows }) => rows) }];
}

export function scheduleLayers(
  { plan, fallbacks = [], unmetDemand = [] }: VisibleOutcome,
  periods: number,
): Layer[] {
  const groups = groupsOf(longestFirst(plan));
  const buyers = [
    { label: 'Fallbacks', colour: COLOURS.gold, output: totalOutput(fallbacks, periods) },
    { label: 'Backstop', colour: COLOURS.backstop, output: unmetDemand },
  ];
  return [
    ...groups.map(({ label, rows }, index) => ({
      label,
      colour: layerColour(index, groups.length),
      output: totalOutput(rows, periods),
    })),
    ...buyers.filter(({ output }) => output.some((mw) => mw > 0)),
  ];
}

/** The runs of periods in which a unit is up. */
export function runsOf(up: boolean[] = []): { from: number; to: number }[] {
  const runs: { from: number; to: number }[] = [];
  for (const [period, isUp] of up.entries()) {
    if (isUp && up[period - 1]) runs[runs.length - 1].to++;
    else if (isUp) runs.push({ from: period, to: period + 1 });
  }
  return runs;
}
