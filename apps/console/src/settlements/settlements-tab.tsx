import { formatCount, type Round, type Settlement } from '@powergavel/contracts';
import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link, useParams } from 'react-router';
import { useSettlements } from '../api/queries';
import { useSession } from '../session/context';
import { clockOf } from '../text/clock';
import { capitalised } from '../text/format';
import { Badge } from '../ui/badge';
import { Button } from '../ui/button';
import { type Column, numberColumn, timeColumn } from '../ui/columns';
import { DataTable } from '../ui/data-table';
import { Loaded } from '../ui/loaded';
import { Notice } from '../ui/notice';
import { Empty, Section } from '../ui/page';
import { BindingSection, spanOf } from './binding/binding-section';
import { NewSettlementDialog } from './new-settlement-dialog';
import { SettlementDetail } from './settlement-detail';

type Row = Settlement & { number: number };

const TONES = { queued: 'warning', settled: 'good', failed: 'bad' } as const;

function columnsOf(shownId?: string): Column<Row>[] {
  return [
    {
      header: 'Trial',
      value: ({ number }) => number,
      cell: ({ id, roundId, number }) => (
        <Link to={`/rounds/${roundId}/settlements/${id}`} aria-current={id === shownId}>
          Trial {number}
        </Link>
      ),
    },
    {
      header: 'Status',
      value: ({ status }) => status,
      cell: ({ status }) => <Badge tone={TONES[status]}>{capitalised(status)}</Badge>,
    },
    { header: 'Demand', value: ({ kind }) => capitalised(kind) },
    { header: 'Basis', value: ({ basis }) => capitalised(basis) },
    numberColumn('Runs', undefined, ({ paths }) => paths, formatCount),
    { header: 'Seed', unit: 'picks the random demand', value: ({ seed }) => seed, kind: 'name' },
    timeColumn('Requested', ({ createdAt }) => createdAt),
  ];
}

export function SettlementsTab({ round }: { round: Round }): ReactNode {
  const { settlementId } = useParams();
  const isOperator = useSession().me.role === 'operator';
  const [adding, setAdding] = useState(false);
  const settlements = useSettlements(round);
  const all = settlements.data ?? [];
  const stretches = all.filter(({ binding }) => binding);
  const rows = all
    .filter(({ binding }) => !binding)
    .map((trial, index) => ({ ...trial, number: index + 1 }))
    .reverse();
  const shown = settlementId ? all.find(({ id }) => id === settlementId) : all.at(-1);
  const trial = rows.find(({ id }) => id === shown?.id);
  const title = trial ? `Trial ${trial.number}` : shown && `Stretch: ${spanOf(shown, clockOf(round))}`;
  return (
    <>
      {settlements.data && <BindingSection round={round} stretches={stretches} shownId={shown?.id} />}
      <Section
        title="Trial settlements"
        lead="A trial runs the plan over simulated or metered demand, to show who would owe whom. It books nothing."
        actions={
          isOperator && (
            <Button icon={Plus} onClick={() => setAdding(true)}>
              Run a trial
            </Button>
          )
        }
      >
        <Loaded query={settlements}>
          {() =>
            rows.length > 0 ? (
              <DataTable
                name="Trials"
                columns={columnsOf(shown?.id)}
                rows={rows}
                pageSize={5}
                searchable={false}
              />
            ) : (
              <Empty>No trial yet.</Empty>
            )
          }
        </Loaded>
      </Section>
      {shown && title && <SettlementDetail key={shown.id} round={round} settlement={shown} title={title} />}
      {settlements.data && settlementId && !shown && (
        <Notice tone="bad" title="This round has no such settlement" />
      )}
      {adding && <NewSettlementDialog round={round} onClose={() => setAdding(false)} />}
    </>
  );
}
