import type { AuditEvent, EventType } from '@powergavel/contracts';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { type Filters, usePagedList } from '../api/queries';
import { type Column, nameColumn, timeColumn } from '../ui/columns';
import { Shortened } from '../ui/copyable';
import { PagedTable } from '../ui/data-table';

export const EVENT_NAMES: Record<EventType, string> = {
  'account.created': 'Account created',
  'invitation.created': 'Invitation made',
  'key.issued': 'Key issued',
  'key.revoked': 'Key revoked',
  'email.changed': 'E-mail address changed',
  'server-key.added': 'Server key added',
  'round.created': 'Round opened',
  'round.closing': 'Deadline near',
  'bidder.admitted': 'Bidder admitted',
  'round.closed': 'Round closed',
  'round.cancelled': 'Round cancelled',
  'round.failed': 'Clearing failed',
  'round.retried': 'Clearing retried',
  'round.cleared': 'Round cleared',
  'round.voided': 'Round void',
  'settlement.requested': 'Settlement requested',
  'settlement.settled': 'Settlement settled',
  'settlement.failed': 'Settlement failed',
  'bids.read': 'Opened bids read',
  'bundle.read': 'Audit bundle read',
};

/** Enough of an id or a hash to tell it from others. The filter takes an id in this form. */
const shortened = (value: unknown): string => String(value).replace(/^([0-9a-f]{8})[0-9a-f-]{24,}$/, '$1…');

const COLUMNS: Column<AuditEvent>[] = [
  timeColumn('Time', ({ at }) => at),
  { header: 'Event', value: ({ type }) => type, cell: ({ type }) => EVENT_NAMES[type] },
  {
    ...nameColumn('By', ({ actor }) => actor ?? ''),
    cell: ({ actor }) => actor ?? <span className="muted">The server</span>,
  },
  {
    header: 'Round',
    value: ({ roundId }) => roundId,
    cell: ({ roundId }) => roundId && <Link to={`/rounds/${roundId}`}>{shortened(roundId)}</Link>,
  },
  {
    ...nameColumn('Detail', ({ detail }) => JSON.stringify(detail)),
    cell: ({ detail }) =>
      Object.entries(detail).map(([name, value]) => (
        <span key={name} className="pair" title={String(value)}>
          <span className="muted">{name}</span>{' '}
          {shortened(value) === String(value) ? (
            String(value)
          ) : (
            <Shortened label={name} text={String(value)} shown={shortened(value)} />
          )}{' '}
        </span>
      )),
  },
];

export function EventsTable({ filters }: { filters: Filters }): ReactNode {
  const events = usePagedList(['events', filters], (api, page) =>
    api.GET('/v1/events', { params: { query: { ...filters, ...page } } }),
  );
  return <PagedTable name="Events" columns={COLUMNS} list={events} empty="No event matches this search." />;
}
