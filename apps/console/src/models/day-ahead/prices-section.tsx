import type { ReactNode } from 'react';
import { StepChart } from '../../charts/step-chart';
import { COLOURS } from '../../charts/theme';
import type { ResultProps } from '../../result/result-props';
import { clockOf } from '../../text/clock';
import { counted, megawatts, unitPrice } from '../../text/format';
import { type Column, moneyColumn, numberColumn, periodColumns, pinned } from '../../ui/columns';
import { DataTable } from '../../ui/data-table';
import { Notice } from '../../ui/notice';
import { Disclosure, Section } from '../../ui/page';
import { forecastOf } from './forecast';

function Shortfall({ what, series }: { what: string; series: number[] }): ReactNode {
  const short = series.filter((mw) => mw > 0);
  if (short.length === 0) return null;
  return (
    <Notice tone="warning" title={`${what} in ${counted(short.length, 'period')}`}>
      By up to {megawatts(Math.max(...short))}. The backstop makes it up, at the reserve price.
    </Notice>
  );
}

/** A bidder is sent no prices: each is some unit's bid. */
export function PricesSection({ round, terms, outcome }: ResultProps): ReactNode {
  const { prices, currency, plan, unmetDemand = [], lackingReserve = [] } = outcome;
  if (!prices) return null;
  const clock = clockOf(round);
  const { series } = forecastOf(terms);
  const format = (value: number): string => unitPrice(value, currency);
  const columns: Column<number>[] = [
    ...periodColumns(clock),
    numberColumn('Demand', 'MW', (period) => series[period]),
    numberColumn('Units up', undefined, (period) => plan.filter(({ up }) => up?.[period]).length),
    numberColumn('From the backstop', 'MW', (period) => unmetDemand[period]),
    numberColumn('Spinning reserve lacking', 'MW', (period) => lackingReserve[period]),
    pinned({
      ...moneyColumn('Price', currency, (period: number) => prices[period]),
      unit: `${currency}/MWh`,
    }),
  ];
  return (
    <Section
      title="Marginal prices"
      lead="What one more MWh would cost in each period, with the same units up. Nobody is paid these prices, and bidders do not see them."
    >
      <Shortfall what="The winners fall short of demand" series={unmetDemand} />
      <Shortfall what="Spinning reserve is lacking" series={lackingReserve} />
      <StepChart
        description={`Marginal prices run from ${format(Math.min(...prices))} to ${format(Math.max(...prices))}.`}
        axis={`${currency}/MWh`}
        clock={clock}
        lines={[{ label: 'Price', colour: COLOURS.main, values: prices }]}
        format={format}
      />
      <Disclosure summary="Prices, period by period">
        <DataTable
          name="Prices"
          columns={columns}
          rows={[...prices.keys()]}
          pageSize={24}
          searchable={false}
        />
      </Disclosure>
    </Section>
  );
}
