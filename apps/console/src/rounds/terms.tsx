import { formatCount, type RoundDetail, type RoundTerms } from '@powergavel/contracts';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { DemandProfileChart, describeProfile } from '../charts/demand-profile';
import { SeriesChart } from '../charts/series-chart';
import { DownloadButton } from '../files/download-button';
import { MODELS } from '../models';
import { useSession } from '../session/context';
import { exact, hours, price, rounded } from '../text/format';
import { dayAndTime } from '../text/time';
import { type Figure, Figures } from '../ui/figures';
import { Loaded } from '../ui/loaded';
import { Section } from '../ui/page';

const DEMAND_KINDS: Record<RoundDetail['demandKind'], string> = {
  binomial: 'It is random, as in the paper: each period’s level is drawn near the last.',
  markov: 'It is random: each period’s level is drawn by a table of chances from the last.',
  history: 'It replays the load below, rounded up to these levels.',
  fitted: 'It is random: levels follow one another as often as they do in the load below.',
};

/** What the whole round is worth, in first periods. */
function periodsWorth({ discount, periods }: RoundDetail): number {
  return discount === 1 ? periods : -Math.expm1(periods * Math.log(discount)) / (1 - discount);
}

function timeFigure(label: string, iso: string): Figure {
  const [value, note] = dayAndTime(iso);
  return { label, value, note };
}

function figuresOf(round: RoundDetail): Figure[] {
  const times = {
    Opened: round.createdAt,
    Deadline: round.closesAt,
    Closed: round.closedAt,
    Cleared: round.clearedAt,
  };
  return [
    {
      label: 'Model',
      value: MODELS[round.model].name,
      note: MODELS[round.model].charge.note,
    },
    { label: 'Horizon', value: `${formatCount(round.periods)} × ${hours(round.periodHours)}` },
    {
      label: 'Reserve price',
      value: price(round.reservePrice, round.currency),
      note: 'The backstop’s price, and the most that a bid’s energy may cost.',
    },
    {
      label: 'Discount factor',
      value: exact(round.discount),
      note:
        round.discount === 1
          ? 'Every period counts alike.'
          : `Later periods count for less: the round is worth ${rounded(periodsWorth(round))} times its first period.`,
    },
    { label: 'Most units a bidder', value: formatCount(round.maxUnitsPerBidder) },
    ...Object.entries(times).flatMap(([label, time]) => (time ? [timeFigure(label, time)] : [])),
  ];
}

export function Terms({ round }: { round: RoundDetail }): ReactNode {
  const { role } = useSession().me;
  return (
    <>
      <Section
        title="Terms"
        actions={
          <>
            {role !== 'bidder' && (
              <Link to={`/events?roundId=${round.id}`} className="button quiet">
                Events of this round
              </Link>
            )}
            <DownloadButton
              tone="quiet"
              path={`/rounds/${round.id}/terms`}
              fileName={`terms-${round.id}.json`}
            >
              Download the terms
            </DownloadButton>
          </>
        }
      >
        <Figures figures={figuresOf(round)} />
        <p className="hint">
          Every receipt covers these terms by their hash, <code>{round.termsHash}</code>.
        </p>
      </Section>
      <Section
        title="Demand"
        lead={`${describeProfile(round.demandProfile)} ${DEMAND_KINDS[round.demandKind]}`}
      >
        <DemandProfileChart profile={round.demandProfile} />
        {['history', 'fitted'].includes(round.demandKind) && <LoadSeries round={round} />}
      </Section>
    </>
  );
}

function LoadSeries({ round }: { round: RoundDetail }): ReactNode {
  const { api } = useSession();
  const terms = useQuery({
    queryKey: ['terms', round.id],
    queryFn: () => api.get<RoundTerms>(`/rounds/${round.id}/terms`),
    staleTime: 'static',
  });
  return (
    <Loaded query={terms}>
      {({ demand, periodHours }) =>
        'series' in demand && <SeriesChart series={demand.series} periodHours={periodHours} />
      }
    </Loaded>
  );
}
