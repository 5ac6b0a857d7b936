import { type Fallback, formatCount, type RoundDetail, type RoundTerms } from '@powergavel/contracts';
import { CopyPlus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useTerms } from '../api/queries';
import { DownloadButton } from '../files/download-button';
import { MODEL_VIEWS } from '../models';
import { useSession } from '../session/context';
import { exact, hours, price, rounded } from '../text/format';
import { dayAndTime } from '../text/time';
import { type Column, nameColumn, numberColumn } from '../ui/columns';
import { DataTable } from '../ui/data-table';
import { type Figure, Figures } from '../ui/figures';
import { Section } from '../ui/page';
import { lengthInWords, periodsWorth } from './horizon';

function timeFigure(label: string, iso: string): Figure {
  const [value, note] = dayAndTime(iso);
  return { label, value, note };
}

function figuresOf(round: RoundDetail, terms?: RoundTerms): Figure[] {
  const times = {
    Opened: round.createdAt,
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
    ...(terms?.effort ? [{ label: 'Search effort', value: `${exact(terms.effort)} times the usual` }] : []),
    ...Object.entries(times).flatMap(([label, time]) => (time ? [timeFigure(label, time)] : [])),
  ];
}

export function Terms({ round }: { round: RoundDetail }): ReactNode {
  const { role } = useSession().me;
  const terms = useTerms(round).data;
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
              path={`/rounds/${round.id}/terms`}
              fileName={`terms-${round.id}.json`}
            >
              Download the terms
            </DownloadButton>
          </>
        }
      >
        <Figures figures={figuresOf(round, terms)} />
        <p className="hint">
          Every receipt covers these terms by their hash, <code>{round.termsHash}</code>.
        </p>
      </Section>
      {terms?.fallbacks?.length ? <Fallbacks fallbacks={terms.fallbacks} currency={round.currency} /> : null}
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
