import { formatCount, type PlanRow, type VisibleOutcome } from '@powergavel/contracts';
import type { Band, Span } from '../charts/bands';
import { demandRange } from '../charts/levels';
import { COLOURS, type Tip } from '../charts/theme';
import { counted, megawatts, percent } from '../text/format';
import { describeLevels, levelRuns, unitLabels } from './wording';

const NAMES_IN_TIP = 3;

function spansOf({ startAbove, stopAtOrBelow, upAtLevels }: PlanRow, levels: number[]): Span[] {
  const { min, max } = demandRange(levels);
  if (!upAtLevels) {
    return [
      { from: stopAtOrBelow ?? min, to: startAbove ?? min, colour: COLOURS.pale },
      { from: startAbove ?? min, to: max, colour: COLOURS.main },
    ];
  }
  const edges = [min, ...levels.slice(1).map((level, index) => (levels[index] + level) / 2), max];
  return levelRuns(upAtLevels, levels).map(([first, last]) => ({
    from: edges[first],
    to: edges[last + 1],
    colour: COLOURS.main,
  }));
}

function ruleOf({ startAbove, stopAtOrBelow, upAtLevels }: PlanRow, levels: number[]): Tip['rows'] {
  if (upAtLevels) return [['Runs at', describeLevels(upAtLevels, levels)]];
  if (startAbove === null) return [['Runs', 'Always']];
  return [
    ['Starts above', megawatts(startAbove)],
    ['Stops at or below', stopAtOrBelow === null ? 'Never' : megawatts(stopAtOrBelow)],
  ];
}

function titleOf(labels: string[], first: number): string {
  if (labels.length === 1) return labels[0];
  const names = labels.slice(0, NAMES_IN_TIP).join(', ') + (labels.length > NAMES_IN_TIP ? ', …' : '');
  return `${counted(labels.length, 'unit')}, places ${formatCount(first + 1)}–${formatCount(first + labels.length)}: ${names}`;
}

/** A band for each unit; or, `merged`, for each run of units that follow the same rule. */
export function planBands({ model, plan, demand: { levels } }: VisibleOutcome, merged: boolean): Band[] {
  const rows = model === 'hot-start' ? plan.toSorted((a, b) => b.upShare - a.upShare) : plan;
  const labels = unitLabels(rows);
  const rules = rows.map((row) => JSON.stringify([row.startAbove, row.stopAtOrBelow, row.upAtLevels]));
  const firsts = [...rows.keys()].filter((index) => !merged || rules[index] !== rules[index - 1]);
  return firsts.map((first, index) => {
    const run = labels.slice(first, firsts[index + 1]);
    const row = rows[first];
    const owner: Tip['rows'] = run.length === 1 ? [['Bidder', row.bidder]] : [];
    return {
      label: labels[first],
      rows: run.length,
      spans: spansOf(row, levels),
      tip: {
        title: titleOf(run, first),
        rows: [...owner, ...ruleOf(row, levels), ['Time running', percent(row.upShare)]],
      },
    };
  });
}
