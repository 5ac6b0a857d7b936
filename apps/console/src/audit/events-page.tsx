import type { ReactNode } from 'react';
import { type Filter, FilterBar, useFilterQuery } from '../ui/filters';
import { PageHeading } from '../ui/page';
import { EVENT_NAMES, EventsTable } from './events-table';

const FILTERS: Filter[] = [
  { name: 'type', label: 'Event', options: Object.entries(EVENT_NAMES) },
  { name: 'actor', label: 'By account' },
  { name: 'roundId', label: 'Round id' },
  { name: 'from', label: 'From', day: 'start' },
  { name: 'to', label: 'To', day: 'end' },
];

export function EventsPage(): ReactNode {
  return (
    <div className="stack">
      <PageHeading title="Events" lead="Who did what, newest first. Entries are only ever added." />
      <div className="card stack">
        <FilterBar label="Events" filters={FILTERS} />
        <EventsTable filters={useFilterQuery(FILTERS)} />
      </div>
    </div>
  );
}
