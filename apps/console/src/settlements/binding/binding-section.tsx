import { type Balance, formatCount, Money, type Round, type Settlement } from '@powergavel/contracts';
import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import { useBalance } from '../../api/queries';
import { useSession } from '../../session/context';
import { type Clock, clockOf } from '../../text/clock';
import { counted, money } from '../../text/format';
import { Badge } from '../../ui/badge';
import { Button } from '../../ui/button';
import { type Column, moneyColumn, nameColumn, timeColumn } from '../../ui/columns';
import { DataTable } from '../../ui/data-table';
import { Figures } from '../../ui/figures';
import { Loaded } from '../../ui/loaded';
import { Disclosure, Empty, Section } from '../../ui/page';
import { StretchDialog } from './stretch-dialog';

export function spanOf({ from = 0, periods = 0 }: Settlement, clock: Clock): string {
  return clock.span(from, from + periods);
}

const stateOf = ({ replaces, replacedBy }: Settlement): string =>
  replacedBy ? 'Corrected later' : replaces ? 'Correction' : 'Booked';

export function BindingSection({
  round,
  stretches,
  shownId,
}: {
  round: Round;
  stretches: Settlement[];
  shownId?: string;
}): ReactNode {
  const isOperator = useSession().me.role === 'operator';
  const balance = useBalance(round);
  const [task, setTask] = useState<{ from: number; replaced?: Settlement }>();
  const clock = clockOf(round);
  const settled = balance.data?.settledPeriods ?? round.periods;
  const columns: Column<Settlement>[] = [
    {
      ...nameColumn('Stretch', (stretch) => spanOf(stretch, clock)),
      cell: (stretch) => (
        <Link to={`/rounds/${round.id}/settlements/${stretch.id}`} aria-current={stretch.id === shownId}>
          {spanOf(stretch, clock)}
        </Link>
      ),
    },
    {
      header: 'Status',
      value: stateOf,
      cell: (stretch) => <Badge tone={stretch.replacedBy ? 'neutral' : 'good'}>{stateOf(stretch)}</Badge>,
    },
    timeColumn('Booked', ({ settledAt }) => settledAt),
    {
      header: 'Actions',
      cell: (stretch) => (
        <>
          <Link
            to={`/rounds/${round.id}/statement/${stretch.id}`}
            className="button quiet"
            aria-label={`Statement of ${spanOf(stretch, clock)}`}
          >
            Statement
          </Link>
          {isOperator && !stretch.replacedBy && (
            <Button
              tone="quiet"
              aria-label={`Correct ${spanOf(stretch, clock)}`}
              onClick={() => setTask({ from: stretch.from ?? 0, replaced: stretch })}
            >
              Correct
            </Button>
          )}
        </>
      ),
    },
  ];
  return (
    <Section
      title="Binding settlement"
      lead={`The round is settled for good a stretch at a time, on metered demand and on the ${round.basis ?? 'expected'} basis.`}
      actions={
        isOperator &&
        settled < round.periods && (
          <Button tone="primary" icon={Plus} onClick={() => setTask({ from: settled })}>
            Settle the next stretch
          </Button>
        )
      }
    >
      {stretches.length === 0 ? (
        <Empty>Nothing has been booked yet.</Empty>
      ) : (
        <>
          <Loaded query={balance}>{(loaded) => <Books round={round} balance={loaded} />}</Loaded>
          <DataTable
            name="Stretches"
            columns={columns}
            rows={stretches.toReversed()}
            pageSize={12}
            searchable={false}
          />
        </>
      )}
      {task && <StretchDialog round={round} {...task} onClose={() => setTask(undefined)} />}
    </Section>
  );
}

function Books({
  round,
  balance: { settledPeriods, bidders },
}: {
  round: Round;
  balance: Balance;
}): ReactNode {
  const isBidder = useSession().me.role === 'bidder';
  const total = Money.sum(0, ...bidders.map(({ amount }) => amount)).toFixed();
  const columns: Column<Balance['bidders'][number]>[] = [
    nameColumn('Bidder', ({ bidder }) => bidder),
    moneyColumn('Balance', round.currency, ({ amount }) => amount),
  ];
  return (
    <>
      <Figures
        figures={[
          {
            label: 'Settled',
            value: `${formatCount(settledPeriods)} of ${counted(round.periods, 'period')}`,
            note:
              settledPeriods === round.periods ? 'The whole round.' : clockOf(round).span(0, settledPeriods),
          },
          {
            label: isBidder ? 'Your balance' : 'Booked to bidders',
            value: money(total, round.currency),
            note: 'Payments less charges.',
          },
        ]}
      />
      {!isBidder && (
        <Disclosure summary="Each bidder’s balance">
          <DataTable name="Balance" columns={columns} rows={bidders} />
        </Disclosure>
      )}
    </>
  );
}
