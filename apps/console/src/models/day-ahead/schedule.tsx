import type { PlanRow } from '@powergavel/contracts';
import type { ReactNode } from 'react';
import { fileOfRound } from '../../api/client';
import { BandChart } from '../../charts/band-chart';
import type { Band } from '../../charts/bands';
import { OutputChart } from '../../charts/output-chart';
import { periodAxis } from '../../charts/period-axis';
import { COLOURS } from '../../charts/theme';
import { DownloadButton } from '../../files/download-button';
import type { ResultProps } from '../../result/result-props';
import { unitLabels } from '../../result/wording';
import { useSession } from '../../session/context';
import { type Clock, clockOf } from '../../text/clock';
import { counted, megawatts, sum } from '../../text/format';
import { type Column, moneyColumn, nameColumn, numberColumn, periodColumns } from '../../ui/columns';
import { DataTable } from '../../ui/data-table';
import { Disclosure, Section } from '../../ui/page';
import { forecastOf } from './forecast';
import { PricesSection } from './prices-section';
import { longestFirst, runsOf, scheduleLayers } from './schedule-layers';

const RUNS_IN_TIP = 4;
/** With more units than this, a column for each is no longer a table that can be read. */
const MOST_COLUMNS = 24;

export function Schedule(result: ResultProps): ReactNode {
  return (
    <>
      <OutputSection {...result} />
      <UnitsUpSection {...result} />
      <PricesSection {...result} />
    </>
  );
}

function OutputSection({ round, terms, outcome }: ResultProps): ReactNode {
  const isBidder = useSession().me.role === 'bidder';
  const clock = clockOf(round);
  const { series } = forecastOf(terms);
  const { plan } = outcome;
  const labels = unitLabels(plan);
  const byPeriod: Column<number>[] = [
    ...periodColumns(clock),
    ...plan.map(({ up, output }, index) => {
      const column = numberColumn<number>(labels[index], 'MW', (period) => output?.[period]);
      return {
        ...column,
        cell: (period: number) =>
          up?.[period] ? column.cell?.(period) : <span className="muted">Down</span>,
      };
    }),
  ];
  return (
    <Section
      title={isBidder ? 'Your schedule' : 'The schedule'}
      lead={
        isBidder
          ? 'What your units are to produce in each period.'
          : 'Output in each period, stacked against demand. Output above the line is spilled.'
      }
      actions={
        <DownloadButton
          tone="quiet"
          ask={(api) => api.GET('/v1/rounds/{id}/schedule.csv', fileOfRound(round))}
          fileName={`schedule-${round.id}.csv`}
        >
          {isBidder ? 'Download your schedule' : 'Download the schedule'}
        </DownloadButton>
      }
    >
      <OutputChart first={0} demand={series} layers={scheduleLayers(outcome, round.periods)} clock={clock} />
      {plan.length <= MOST_COLUMNS && (
        <Disclosure summary="Period by period">
          <DataTable
            name="Schedule"
            columns={byPeriod}
            rows={[...series.keys()]}
            pageSize={24}
            searchable={false}
          />
        </Disclosure>
      )}
    </Section>
  );
}

function bandOf({ bidder, up, output = [] }: PlanRow, label: string, clock: Clock): Band {
  const runs = runsOf(up);
  const listed = runs
    .slice(0, RUNS_IN_TIP)
    .map(({ from, to }): [string, string] => ['Up', clock.span(from, to)]);
  if (runs.length > RUNS_IN_TIP) listed.push(['And', counted(runs.length - RUNS_IN_TIP, 'more run')]);
  return {
    label,
    spans: runs.map((run) => ({ ...run, colour: COLOURS.main })),
    tip: {
      title: label,
      rows: [['Bidder', bidder], ...listed, ['Most output', megawatts(Math.max(...output))]],
    },
  };
}

function UnitsUpSection({ round, outcome }: ResultProps): ReactNode {
  const isBidder = useSession().me.role === 'bidder';
  const clock = clockOf(round);
  const rows = longestFirst(outcome.plan);
  const labels = unitLabels(rows);
  const columns: Column<PlanRow>[] = [
    nameColumn('Unit', ({ unit }) => unit),
    ...(isBidder ? [] : [nameColumn<PlanRow>('Bidder', ({ bidder }) => bidder)]),
    numberColumn('Time up', 'h', ({ up = [] }) => up.filter(Boolean).length * round.periodHours),
    numberColumn('Starts', undefined, ({ startsPerPeriod }) => Math.round(startsPerPeriod * round.periods)),
    numberColumn('Energy', 'MWh', ({ output = [] }) => sum(output) * round.periodHours),
    moneyColumn('Own cost', outcome.currency, ({ ownCost }) => ownCost),
  ];
  return (
    <Section
      title={isBidder ? 'When your units are up' : 'Who is up when'}
      lead="The units that run longest come first."
    >
      <BandChart
        description={`The periods in which each of ${counted(rows.length, 'unit')} is up.`}
        axis={(width) => ({
          ...periodAxis(clock, width * 0.7, { first: 0, end: round.periods }),
          splitLine: { lineStyle: { color: COLOURS.rule } },
        })}
        noun="units"
        bands={rows.map((row, index) => bandOf(row, labels[index], clock))}
      />
      <DataTable name="Plan" columns={columns} rows={rows} />
    </Section>
  );
}
