import { formatCount, type Role, type Round, roundStatusSchema } from '@powergavel/contracts';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useRounds } from '../api/queries';
import { UnsentBadge } from '../bids/unsent-rows';
import { MODEL_VIEWS } from '../models';
import { useSession } from '../session/context';
import { capitalised, money } from '../text/format';
import { type Column, nameColumn, numberColumn, pinned, timeColumn } from '../ui/columns';
import { PagedTable } from '../ui/data-table';
import { type Filter, FilterBar, useFilterQuery } from '../ui/filters';
import { PageHeading } from '../ui/page';
import { ExampleButton, Welcome } from './example';
import { StatusBadge } from './status';

const LEADS: Record<Role, string> = {
  operator: 'Open a round, close it when the bids are in, and read the result.',
  bidder: 'Bid in an open round, or see what you won in one that has cleared.',
  auditor: 'Find a round to read its bids and download its audit bundle.',
};

const FILTERS: Filter[] = [
  { name: 'name', label: 'Name' },
  {
    name: 'status',
    label: 'Status',
    options: roundStatusSchema.options.map((status) => [status, capitalised(status)]),
  },
  { name: 'bidder', label: 'Bidder' },
  { name: 'from', label: 'Opened from', day: 'start' },
  { name: 'to', label: 'Opened to', day: 'end' },
];

const WON_COLUMNS: Column<Round>[] = [
  numberColumn('Units won', undefined, ({ won }) => won?.units, formatCount),
  numberColumn('Energy', 'MWh', ({ won }) => won?.energy),
  pinned({
    header: 'Your payment',
    kind: 'number',
    value: ({ won }) => won?.payment,
    cell: ({ won, currency }) => (won ? money(won.payment, currency) : '–'),
    exported: [
      { header: 'Your payment', kind: 'number', value: ({ won }) => won?.payment },
      { header: 'Currency', value: ({ currency }) => currency },
    ],
  }),
];

function columnsFor(role: Role): Column<Round>[] {
  return [
    {
      ...nameColumn('Round', ({ name }) => name),
      cell: ({ id, name }) => <Link to={`/rounds/${id}`}>{name}</Link>,
    },
    {
      header: 'Status',
      value: ({ status }) => status,
      cell: (round) => (
        <>
          <StatusBadge status={round.status} /> <UnsentBadge round={round} />
        </>
      ),
    },
    { header: 'Model', value: ({ model }) => MODEL_VIEWS[model].name },
    numberColumn(
      role === 'bidder' ? 'Your units' : 'Units',
      undefined,
      ({ bidCount }) => bidCount,
      formatCount,
    ),
    ...(role === 'bidder' ? WON_COLUMNS : [timeColumn<Round>('Opened', ({ createdAt }) => createdAt)]),
    timeColumn('Deadline or close', ({ closedAt, closesAt }) => closedAt ?? closesAt),
  ];
}

export function RoundsPage(): ReactNode {
  const { role } = useSession().me;
  const filters = FILTERS.filter(({ name }) => role !== 'bidder' || name !== 'bidder');
  const values = useFilterQuery(filters);
  const rounds = useRounds(values, 10_000);
  const isSearch = Object.keys(values).length > 0;
  const isBlank = !isSearch && rounds.data?.length === 0;
  const isOperator = role === 'operator';

  return (
    <div className="stack">
      <PageHeading
        title="Rounds"
        lead={LEADS[role]}
        actions={
          isOperator && (
            <>
              {rounds.data && !isBlank && <ExampleButton />}
              <Link to="/rounds/new" className={isBlank ? 'button' : 'button primary'}>
                <Plus size={16} /> Open a round
              </Link>
            </>
          )
        }
      />
      {isOperator && isBlank ? (
        <Welcome />
      ) : (
        <div className="card stack">
          {!isBlank && <FilterBar label="Rounds" filters={filters} />}
          <PagedTable
            name="Rounds"
            columns={columnsFor(role)}
            list={rounds}
            empty={
              isSearch
                ? 'No round matches this search.'
                : 'No round yet. One will show here as soon as an operator opens it.'
            }
          />
        </div>
      )}
    </div>
  );
}
