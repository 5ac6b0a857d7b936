import type { BidRevision, Round } from '@powergavel/contracts';
import type { ReactNode } from 'react';
import { useRevisions, useStandingBids } from '../api/queries';
import { nameColumn, timeColumn } from '../ui/columns';
import { DataTable, PagedTable } from '../ui/data-table';
import { type Filter, FilterBar, useFilterQuery } from '../ui/filters';
import { Loaded } from '../ui/loaded';
import { Empty, Section } from '../ui/page';
import { ACTION_COLUMN, REVISION_COLUMN, valueColumns } from './bid-columns';

const NAMES = [
  nameColumn<BidRevision>('Bidder', ({ bidder }) => bidder),
  nameColumn<BidRevision>('Unit', ({ unit }) => unit),
];
const RECEIVED = timeColumn<BidRevision>('Received', ({ receivedAt }) => receivedAt);

const FILTERS: Filter[] = [
  { name: 'bidder', label: 'Bidder' },
  { name: 'unit', label: 'Unit' },
];

export function OpenedBids({ round }: { round: Round }): ReactNode {
  const bids = useStandingBids(round);
  const filters = useFilterQuery(FILTERS);
  const revisions = useRevisions(round, filters, 'static');
  return (
    <>
      <Section
        title="Opened bids"
        lead="The last revision of each unit, as the auction used it. Every reading of these goes into the event log."
      >
        <Loaded query={bids}>
          {(rows) =>
            rows.length > 0 ? (
              <DataTable
                name="Opened bids"
                columns={[...NAMES, ...valueColumns(round, rows), REVISION_COLUMN]}
                rows={rows}
              />
            ) : (
              <Empty>No unit was on offer.</Empty>
            )
          }
        </Loaded>
      </Section>
      <Section title="Revisions" lead="Every placing, replacement and withdrawal.">
        <FilterBar label="Revisions" filters={FILTERS} />
        <PagedTable
          name="Revisions"
          columns={[
            ...NAMES,
            REVISION_COLUMN,
            ACTION_COLUMN,
            ...valueColumns(round, revisions.data),
            RECEIVED,
          ]}
          list={revisions}
          pageSize={10}
          empty={Object.keys(filters).length > 0 ? 'No revision matches this search.' : 'Nobody bid.'}
        />
      </Section>
    </>
  );
}
