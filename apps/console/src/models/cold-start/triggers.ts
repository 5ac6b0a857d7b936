import type { PlanRow } from '@powergavel/contracts';
import { demandRange } from '../../charts/levels';
import { COLOURS } from '../../charts/theme';
import { megawatts, rounded } from '../../text/format';
import { type Column, numberColumn } from '../../ui/columns';
import type { LevelRule } from '../levels/level-rule';

function triggerColumn(
  header: string,
  trigger: (row: PlanRow) => number | null,
  whenNone: string,
): Column<PlanRow> {
  const cell = (row: PlanRow): string => {
    const mw = trigger(row);
    return mw === null ? whenNone : rounded(mw);
  };
  return { ...numberColumn(header, 'MW', trigger), cell };
}

export const TRIGGERS: LevelRule = {
  lead: 'A unit starts when demand rises into its dark band, and stops only when demand falls out of its pale band. The pale band spares it a costly restart after every dip.',
  order: { label: 'Units, in start-up order', sort: (plan) => plan },
  isRanked: true,
  legend: [
    { label: 'Runs', colour: COLOURS.main },
    { label: 'Stays as it was, running or stopped', colour: COLOURS.pale },
  ],
  spans: ({ startAbove, stopAtOrBelow }, levels) => {
    const { min, max } = demandRange(levels);
    return [
      { from: stopAtOrBelow ?? min, to: startAbove ?? min, colour: COLOURS.pale },
      { from: startAbove ?? min, to: max, colour: COLOURS.main },
    ];
  },
  tip: ({ startAbove, stopAtOrBelow }) =>
    startAbove === null
      ? [['Runs', 'Always']]
      : [
          ['Starts above', megawatts(startAbove)],
          ['Stops at or below', stopAtOrBelow === null ? 'Never' : megawatts(stopAtOrBelow)],
        ],
  columns: (_levels, periods) => [
    triggerColumn('Starts above', (row) => row.startAbove, 'Always on'),
    triggerColumn('Stops at or below', (row) => row.stopAtOrBelow, 'Never'),
    numberColumn('Starts', 'in the round', (row) => row.startsPerPeriod * periods),
  ],
};
