import type { Notice } from '@powergavel/contracts';
import { type ReactNode, useEffect, useState } from 'react';
import { Link, NavLink, useMatch } from 'react-router';
import { type PagedList, usePagedList } from '../api/queries';
import { useSession } from '../session/context';
import { Badge } from '../ui/badge';
import { type Column, nameColumn, timeColumn } from '../ui/columns';
import { PagedTable } from '../ui/data-table';
import { PageHeading } from '../ui/page';
import { markSeen, seenUntil } from './seen';

const POLLING_MS = 20_000;
const MOST_COUNTED = 99;

function useNotices(refetchInterval?: number): PagedList<Notice> {
  return usePagedList(['notices'], (api, query) => api.GET('/v1/me/events', { params: { query } }), {
    refetchInterval,
  });
}

/** The way to the notices, with the number that are new. It is what keeps them fresh. */
export function NoticesLink(): ReactNode {
  const seen = seenUntil(useSession().me.id);
  const isShown = useMatch('/notices') !== null;
  const count = useNotices(POLLING_MS).data?.filter(({ at }) => at > seen).length ?? 0;
  return (
    <NavLink to="/notices">
      Notices{' '}
      {count > 0 && !isShown && (
        <span className="count">
          {count > MOST_COUNTED ? `${MOST_COUNTED}+` : count}
          <span className="visually-hidden"> new</span>
        </span>
      )}
    </NavLink>
  );
}

function addressOf({ roundId, detail }: Notice): string {
  if (!roundId) return '/account';
  return detail.settlementId ? `/rounds/${roundId}/settlements/${detail.settlementId}` : `/rounds/${roundId}`;
}

export function NoticesPage(): ReactNode {
  const { me } = useSession();
  const notices = useNotices();
  const [seen] = useState(() => seenUntil(me.id));
  const newest = notices.data?.at(0);
  useEffect(() => newest && markSeen(me.id, newest), [me.id, newest]);
  const columns: Column<Notice>[] = [
    {
      ...nameColumn('Notice', ({ message }) => message),
      cell: (notice) => (
        <>
          <Link to={addressOf(notice)}>{notice.message}</Link>{' '}
          {notice.at > seen && <Badge tone="info">New</Badge>}
        </>
      ),
    },
    timeColumn('Time', ({ at }) => at),
  ];
  return (
    <div className="stack">
      <PageHeading
        title="Notices"
        lead="What concerns this account, newest first."
        actions={
          <Link to="/account" className="button">
            Get them by e-mail
          </Link>
        }
      />
      <div className="card stack">
        <PagedTable name="Notices" columns={columns} list={notices} empty="Nothing has happened yet." />
      </div>
    </div>
  );
}
