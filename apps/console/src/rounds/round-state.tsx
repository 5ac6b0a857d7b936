import { formatCount, type Round } from '@powergavel/contracts';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useSession } from '../session/context';
import { capitalised, exact } from '../text/format';
import { timeWithZone } from '../text/time';
import { type Figure, Figures } from '../ui/figures';
import { Notice } from '../ui/notice';
import { Section } from '../ui/page';
import { Countdown } from './status';

/** Where a round that has not cleared stands. */
export function RoundState({ round }: { round: Round }): ReactNode {
  const { role } = useSession().me;
  return (
    <>
      {round.status === 'clearing' && <ClearingProgress round={round} />}
      {round.status === 'failed' && (
        <Notice tone="bad" title="This round has no result yet">
          <p className="lines">{round.failure}</p>
          <p>The bids are safe and still sealed. An operator can retry the clearing or cancel the round.</p>
        </Notice>
      )}
      {round.status === 'cancelled' && (
        <Notice tone="neutral" title="This round was cancelled">
          Nobody won and nobody is paid. Its bids stay sealed for ever.
        </Notice>
      )}
      {round.status === 'void' && (
        <Notice tone="neutral" title="This round is void">
          The awards came to more than its budget, so nobody owes anything. The operator and the bidders learn
          nothing more. An auditor can verify that it was rightly void.
        </Notice>
      )}
      {round.status === 'open' && round.admitted === false && (
        <Notice tone="warning" title="You are not admitted to this round">
          Only bidders that the operator has listed may bid.
        </Notice>
      )}
      <Figures
        large
        figures={[countFigure(round, role === 'bidder'), ...openFigure(round), ...closeFigure(round)]}
      />
      {role === 'operator' && round.status === 'open' && round.bidCount === 0 && (
        <Notice tone="info" title="Waiting for the first bid">
          {round.restricted
            ? 'Only the bidders admitted below may bid.'
            : 'Every bidder on this server may bid.'}{' '}
          <Link to="/accounts">Invite bidders</Link>, or switch to one from the account menu.
        </Notice>
      )}
    </>
  );
}

function countFigure({ bidCount, maxUnitsPerBidder, maxMW }: Round, isBidder: boolean): Figure {
  const value = formatCount(bidCount);
  return isBidder
    ? {
        label: 'Your units on offer',
        value,
        note: `Of at most ${formatCount(maxUnitsPerBidder)}${maxMW ? `, and ${exact(maxMW)} MW in all` : ''}. Rivals never see them.`,
      }
    : { label: 'Units on offer', value, note: 'Who bid, and what, is sealed.' };
}

function openFigure({ status, opensAt }: Round): Figure[] {
  if (status !== 'open' || !opensAt || Date.parse(opensAt) <= Date.now()) return [];
  return [
    {
      label: 'Bidding opens',
      value: <Countdown to={opensAt} />,
      note: `${timeWithZone(opensAt)}. Bids are refused until then.`,
    },
  ];
}

function closeFigure({ status, closesAt, closedAt }: Round): Figure[] {
  if (status !== 'open') return closedAt ? [{ label: 'Bidding ended', value: timeWithZone(closedAt) }] : [];
  return closesAt
    ? [{ label: 'Closes', value: <Countdown to={closesAt} />, note: timeWithZone(closesAt) }]
    : [{ label: 'Closes', value: 'No deadline', note: 'The operator can close it at any moment.' }];
}

function ClearingProgress({ round: { progress, budget } }: { round: Round }): ReactNode {
  const done = Math.floor((progress?.fraction ?? 0) * 100);
  return (
    <Section
      title="Clearing"
      lead="The auction is finding the cheapest plan, then the cheapest without each winner. The result will appear here."
    >
      <progress aria-label="Progress of the clearing" max={100} value={budget ? undefined : done} />
      <div className="row between">
        <p role="status">
          {progress
            ? capitalised(progress.stage)
            : budget
              ? 'A round with a budget shows no progress'
              : 'Waiting for a worker'}
        </p>
        {!budget && <p className="muted">{done}%</p>}
      </div>
    </Section>
  );
}
