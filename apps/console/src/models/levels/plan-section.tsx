import type { PlanRow } from '@powergavel/contracts';
import type { ReactNode } from 'react';
import type { ResultProps } from '../../result/result-props';
import { useSession } from '../../session/context';
import { percent } from '../../text/format';
import { type Column, moneyColumn, nameColumn, numberColumn } from '../../ui/columns';
import { DataTable } from '../../ui/data-table';
import { Section } from '../../ui/page';
import type { LevelRule } from './level-rule';
import { PlanChart } from './plan-chart';

type Row = PlanRow & { place: number };
type Props = Omit<ResultProps, 'terms'> & { rule: LevelRule };

function columnsOf({ round, outcome, rule }: Props, isBidder: boolean): Column<Row>[] {
  return [
    ...(rule.isRanked && !isBidder ? [{ header: 'Order', value: (row: Row) => row.place }] : []),
    nameColumn('Unit', (row) => row.unit),
    ...(isBidder ? [] : [nameColumn<Row>('Bidder', (row) => row.bidder)]),
    ...rule.columns(outcome.demand.levels, round.periods),
    {
      ...numberColumn('Running', '% of time', (row) => row.upShare * 100),
      cell: (row) => percent(row.upShare),
    },
    numberColumn('Energy', 'MWh a period', (row) => row.energyPerPeriod),
    moneyColumn('Own cost', outcome.currency, (row) => row.ownCost),
  ];
}

export function PlanSection({ round, outcome, rule }: Props): ReactNode {
  const isBidder = useSession().me.role === 'bidder';
  return (
    <Section title={isBidder ? 'When your units run' : 'Who runs, and when'} lead={rule.lead}>
      <PlanChart outcome={outcome} rule={rule} />
      <DataTable
        name="Plan"
        columns={columnsOf({ round, outcome, rule }, isBidder)}
        rows={outcome.plan.map((row, index) => ({ ...row, place: index + 1 }))}
      />
    </Section>
  );
}
