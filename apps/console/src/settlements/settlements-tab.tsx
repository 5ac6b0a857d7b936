import { formatCount, type Round, type Settlement } from '@powergavel/contracts';
import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link, useParams } from 'react-router';
import { useSettlements } from '../api/queries';
import { useSession } from '../session/context';
import { capitalised } from '../text/format';
import { Badge } from '../ui/badge';
import { Button } from '../ui/button';
import { type Column, numberColumn, timeColumn } from '../ui/columns';
import { DataTable } from '../ui/data-table';
import { Loaded } from '../ui/loaded';
import { Notice } from '../ui/notice';
import { Empty, Section } from '../ui/page';
import { NewSettlementDialog } from './new-settlement-dialog';
import { SettlementDetail } from './settlement-detail';

type Row = Settlement & { number: number };

const TONES = { queued: 'warning', settled: 'good', failed: 'bad' } as const;

function columnsOf(shownId?: string): Column<Row>[] {
  return [
    {
      header: 'Settlement',
      value: ({ number }) => number,
      cell: ({ id, roundId, number }) => (
        <Link to={`/rounds/${roundId}/settlements/${id}`} aria-current={id === shownId}>
          Settlement {number}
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
  const rows =
    settlements.data?.map((settlement, index) => ({ ...settlement, number: index + 1 })).reverse() ?? [];
  const shown = settlementId ? rows.find(({ id }) => id === settlementId) : rows.at(0);
  return (
    <>
      <Section
        title="Settlements"
        lead="A settlement runs the plan over simulated or metered demand, and works out who owes whom. A round can have many."
        actions={
          isOperator && (
            <Button tone="primary" icon={Plus} onClick={() => setAdding(true)}>
              Run a settlement
            </Button>
          )
        }
      >
        <Loaded query={settlements}>
          {() =>
            rows.length > 0 ? (
              <DataTable
                name="Settlements"
                columns={columnsOf(shown?.id)}
                rows={rows}
                pageSize={5}
                searchable={false}
              />
            ) : (
              <Empty>No settlement yet.</Empty>
            )
          }
        </Loaded>
      </Section>
      {shown && <SettlementDetail key={shown.id} round={round} settlement={shown} number={shown.number} />}
      {settlements.data && settlementId && !shown && (
        <Notice tone="bad" title="This round has no such settlement" />
      )}
      {adding && <NewSettlementDialog round={round} onClose={() => setAdding(false)} />}
    </>
  );
}
