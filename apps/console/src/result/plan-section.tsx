import type { PlanRow } from '@powergavel/contracts';
import type { ReactNode } from 'react';
import { useSession } from '../session/context';
import { percent, rounded } from '../text/format';
import { type Column, moneyColumn, nameColumn, numberColumn } from '../ui/columns';
import { DataTable } from '../ui/data-table';
import { Section } from '../ui/page';
import { PlanChart } from './plan-chart';
import type { ResultProps } from './summary';
import { describeLevels } from './wording';

type Row = PlanRow & { place: number };

const LEADS = {
  'cold-start':
    'A unit starts when demand rises into its dark band, and stops only when demand falls out of its pale band. The pale band spares it a costly restart after every dip.',
  'hot-start':
    'Every winner stands by for the whole round. In each period the cheapest set of them for that demand runs, so a unit may run at one level and rest at a higher one.',
};

function triggerColumn(header: string, trigger: (row: Row) => number | null, whenNone: string): Column<Row> {
  const cell = (row: Row): string => {
    const mw = trigger(row);
    return mw === null ? whenNone : rounded(mw);
  };
  return { ...numberColumn(header, 'MW', trigger), cell };
}

function columnsOf({ round, outcome }: ResultProps, isBidder: boolean): Column<Row>[] {
  const { levels } = outcome.demand;
  const isCold = outcome.model === 'cold-start';
  const coldRule = [
    triggerColumn('Starts above', (row) => row.startAbove, 'Always on'),
    triggerColumn('Stops at or below', (row) => row.stopAtOrBelow, 'Never'),
    numberColumn<Row>('Starts', 'in the round', (row) => row.startsPerPeriod * round.periods),
  ];
  const hotRule: Column<Row> = {
    header: 'Runs at a demand of',
    kind: 'name',
    value: ({ upAtLevels = [] }) => describeLevels(upAtLevels, levels, Infinity),
    cell: ({ upAtLevels = [] }) => describeLevels(upAtLevels, levels),
  };
  return [
    ...(isCold && !isBidder ? [{ header: 'Order', value: (row: Row) => row.place }] : []),
    nameColumn('Unit', (row) => row.unit),
    ...(isBidder ? [] : [nameColumn<Row>('Bidder', (row) => row.bidder)]),
    ...(isCold ? coldRule : [hotRule]),
    {
      ...numberColumn('Running', '% of time', (row) => row.upShare * 100),
      cell: (row) => percent(row.upShare),
    },
    numberColumn('Energy', 'MWh a period', (row) => row.energyPerPeriod),
    moneyColumn('Own cost', outcome.currency, (row) => row.ownCost),
  ];
}

export function PlanSection({ round, outcome }: ResultProps): ReactNode {
  const isBidder = useSession().me.role === 'bidder';
  return (
    <Section title={isBidder ? 'When your units run' : 'Who runs, and when'} lead={LEADS[outcome.model]}>
      <PlanChart outcome={outcome} />
      <DataTable
        name="Plan"
        columns={columnsOf({ round, outcome }, isBidder)}
        rows={outcome.plan.map((row, index) => ({ ...row, place: index + 1 }))}
      />
    </Section>
  );
}
