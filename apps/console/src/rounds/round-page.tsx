import type { RoundDetail } from '@powergavel/contracts';
import type { ReactNode } from 'react';
import { Link, Navigate, NavLink, Route, Routes, useParams } from 'react-router';
import { useRound } from '../api/queries';
import { AuditTab } from '../audit/audit-tab';
import { OpenedBids } from '../bids/opened-bids';
import { OwnBids } from '../bids/own-bids';
import { NeverPlaced } from '../bids/unsent-rows';
import { MODEL_VIEWS } from '../models';
import { ResultTab } from '../result/result-tab';
import { useSession } from '../session/context';
import { SettlementsTab } from '../settlements/settlements-tab';
import { StatementPage } from '../statements/statement-page';
import { clockOf } from '../text/clock';
import { counted, hours, price } from '../text/format';
import { Loaded } from '../ui/loaded';
import { PageHeading } from '../ui/page';
import { RoundActions } from './round-actions';
import { RoundState } from './round-state';
import { StatusBadge } from './status';
import { Description, Terms } from './terms';

export function RoundPage(): ReactNode {
  const { roundId = '' } = useParams();
  const { role } = useSession().me;
  const query = useRound(roundId);
  return (
    <div className="stack">
      {query.isError && !query.data && (
        <PageHeading title="This round could not be read" lead={<Link to="/">Go to the rounds</Link>} />
      )}
      <Loaded query={query}>
        {(round) => (
          <div key={round.id} className="stack">
            <PageHeading
              title={round.name}
              badge={<StatusBadge status={round.status} />}
              lead={summaryOf(round)}
              actions={role === 'operator' && <RoundActions round={round} />}
            />
            {round.status !== 'open' && <NeverPlaced round={round} />}
            {round.status === 'cleared' ? (
              <ClearedRound round={round} />
            ) : (
              <>
                <RoundState round={round} />
                <Description round={round} />
                {role === 'bidder' && round.admitted !== false && <OwnBids round={round} />}
                {role === 'auditor' && round.status === 'void' && <AuditTab round={round} />}
                <Terms round={round} />
              </>
            )}
          </div>
        )}
      </Loaded>
    </div>
  );
}

function summaryOf(round: RoundDetail): string {
  const { model, periods, periodHours, reservePrice, currency } = round;
  const start = round.startsAt ? ` from ${clockOf(round).name(0)}` : '';
  const horizon = `${counted(periods, 'period')} of ${hours(periodHours)}${start}`;
  return `${MODEL_VIEWS[model].name} · ${horizon} · reserve price ${price(reservePrice, currency)}`;
}

function ClearedRound({ round }: { round: RoundDetail }): ReactNode {
  const isBidder = useSession().me.role === 'bidder';
  const base = `/rounds/${round.id}`;
  return (
    <>
      <nav aria-label="This round" className="tabs ruled">
        <NavLink to={base} end>
          Result
        </NavLink>
        <NavLink to={`${base}/settlements`}>Settlements</NavLink>
        <NavLink to={`${base}/statement`}>{isBidder ? 'Statement' : 'Statements'}</NavLink>
        <NavLink to={`${base}/bids`}>{isBidder ? 'Your bids' : 'Bids'}</NavLink>
        <NavLink to={`${base}/terms`}>Terms</NavLink>
        {!isBidder && <NavLink to={`${base}/audit`}>Audit</NavLink>}
      </nav>
      <Routes>
        <Route index element={<ResultTab round={round} />} />
        <Route path="settlements/:settlementId?" element={<SettlementsTab round={round} />} />
        <Route path="statement/:settlementId?" element={<StatementPage round={round} />} />
        <Route path="bids" element={isBidder ? <OwnBids round={round} /> : <OpenedBids round={round} />} />
        <Route
          path="terms"
          element={
            <>
              <Description round={round} />
              <Terms round={round} />
            </>
          }
        />
        {!isBidder && <Route path="audit" element={<AuditTab round={round} />} />}
        <Route path="*" element={<Navigate to={base} replace />} />
      </Routes>
    </>
  );
}
