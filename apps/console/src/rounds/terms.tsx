import { type Fallback, formatCount, type RoundDetail } from '@powergavel/contracts';
import { CopyPlus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { fileOfRound } from '../api/client';
import { DownloadButton } from '../files/download-button';
import { MODEL_VIEWS } from '../models';
import { useSession } from '../session/context';
import { BASES } from '../settlements/bases';
import { clockOf } from '../text/clock';
import { exact, hours, money, price, rounded } from '../text/format';
import { dayAndTime } from '../text/time';
import { type Column, nameColumn, numberColumn } from '../ui/columns';
import { DataTable } from '../ui/data-table';
import { type Figure, Figures } from '../ui/figures';
import { Section } from '../ui/page';
import { Admissions } from './admissions';
import { lengthInWords, periodsWorth } from './horizon';

function timeFigure(label: string, iso: string): Figure {
  const [value, note] = dayAndTime(iso);
  return { label, value, note };
}

function figuresOf(round: RoundDetail): Figure[] {
  const clock = clockOf(round);
  const basis = BASES.find(({ value }) => value === round.basis) ?? BASES[0];
  const times = {
    Opened: round.createdAt,
    'Bidding opens': round.opensAt,
    Deadline: round.closesAt,
    Closed: round.closedAt,
    Cleared: round.clearedAt,
  };
  return [
    {
      label: 'Model',
      value: MODEL_VIEWS[round.model].name,
      note: MODEL_VIEWS[round.model].charge.note,
    },
    {
      label: 'Length',
      value: lengthInWords(round.periods * round.periodHours),
      note: `${formatCount(round.periods)} × ${hours(round.periodHours)}`,
    },
    ...(clock.isDated
      ? [{ label: 'Delivery', value: clock.span(0, round.periods), note: round.timeZone }]
      : []),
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
    { label: 'Basis of settlement', value: basis.label, note: basis.hint },
    ...(round.budget
      ? [{ label: 'Budget', value: money(round.budget, round.currency), note: 'Past it, the round is void.' }]
      : []),
    { label: 'Most units a bidder', value: formatCount(round.maxUnitsPerBidder) },
    ...(round.effort ? [{ label: 'Search effort', value: `${exact(round.effort)} times the usual` }] : []),
    ...Object.entries(times).flatMap(([label, time]) => (time ? [timeFigure(label, time)] : [])),
  ];
}

export function Terms({ round }: { round: RoundDetail }): ReactNode {
  const { role } = useSession().me;
  const { Shown: Demand } = MODEL_VIEWS[round.model].demand;
  return (
    <>
      <Section
        title="Terms"
        actions={
          <>
            {role === 'operator' && (
              <Link to={`/rounds/new?copy=${round.id}`} className="button quiet">
                <CopyPlus size={16} /> Copy to a new round
              </Link>
            )}
            {role !== 'bidder' && (
              <Link to={`/events?roundId=${round.id}`} className="button quiet">
                Events of this round
              </Link>
            )}
            <DownloadButton
              tone="quiet"
              ask={(api) => api.GET('/v1/rounds/{id}/terms', fileOfRound(round))}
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
      {round.fallbacks?.length ? <Fallbacks fallbacks={round.fallbacks} currency={round.currency} /> : null}
      {round.restricted && role !== 'bidder' && <Admissions round={round} />}
      <Demand round={round} />
    </>
  );
}

function Fallbacks({ fallbacks, currency }: { fallbacks: Fallback[]; currency: string }): ReactNode {
  const columns: Column<Fallback>[] = [
    nameColumn('Fallback', ({ name }) => name),
    numberColumn('Price', `${currency}/MWh`, ({ c }) => c, exact),
    numberColumn('Max output', 'MW', ({ pMax }) => pMax, exact),
  ];
  return (
    <Section
      title="Fallbacks"
      lead="Supply that the buyer has anyway. Every plan may use it, so it caps the rewards."
    >
      <DataTable name="Fallbacks" columns={columns} rows={fallbacks} />
    </Section>
  );
}

export function Description({ round: { description } }: { round: RoundDetail }): ReactNode {
  if (!description) return null;
  return (
    <Section title="The tender">
      <p className="lines">{description}</p>
    </Section>
  );
}
