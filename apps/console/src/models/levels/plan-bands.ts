import { formatCount, type VisibleOutcome } from '@powergavel/contracts';
import type { Band } from '../../charts/bands';
import type { Tip } from '../../charts/theme';
import { unitLabels } from '../../result/wording';
import { counted, percent } from '../../text/format';
import type { LevelRule } from './level-rule';

const NAMES_IN_TIP = 3;

function titleOf(labels: string[], first: number): string {
  if (labels.length === 1) return labels[0];
  const names = labels.slice(0, NAMES_IN_TIP).join(', ') + (labels.length > NAMES_IN_TIP ? ', …' : '');
  return `${counted(labels.length, 'unit')}, places ${formatCount(first + 1)}–${formatCount(first + labels.length)}: ${names}`;
}

/** A band for each unit; or, `merged`, for each run of units that follow the same rule. */
export function planBands(
  { plan, demand: { levels } }: VisibleOutcome,
  rule: LevelRule,
  merged: boolean,
): Band[] {
  const rows = rule.order.sort(plan);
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
      spans: rule.spans(row, levels),
      tip: {
        title: titleOf(run, first),
        rows: [...owner, ...rule.tip(row, levels), ['Time running', percent(row.upShare)]],
      },
    };
  });
}
