import type { Calendar, Outcome } from '@powergavel/contracts';
import { timeFormatter } from '../../dates';
import { formatQuantity, moneyFormatter } from '../../format';
import { type Column, renderTable } from '../../table';
import type { ModelOutput } from '../model';
import { describeRuns } from '../runs';

function periodsSection(
  { plan, fallbacks = [], prices = [], unmetDemand = [], lackingReserve = [], currency }: Outcome,
  calendar?: Calendar,
): string {
  const timeOf = timeFormatter(calendar);
  const money = moneyFormatter(currency);
  const outputOf = (rows: { output?: number[] }[]): number[] =>
    prices.map((_, period) => rows.reduce((sum, { output }) => sum + output![period], 0));
  const inMw = (title: string, series: number[]): Column<number>[] =>
    series.some((mw) => mw > 0)
      ? [{ title: `${title}\n(MW)`, cell: (period) => formatQuantity(series[period]) }]
      : [];
  const columns: Column<number>[] = [
    { title: 'Period', cell: String },
    ...(timeOf ? [{ title: 'Begins', cell: timeOf }] : []),
    { title: 'Units up', cell: (period) => String(plan.filter(({ up }) => up![period]).length) },
    ...inMw('Output', outputOf(plan)),
    ...inMw('Fallbacks', outputOf(fallbacks)),
    ...inMw('Backstop', unmetDemand),
    ...inMw('Reserve lacking', lackingReserve),
    { title: `Marginal price\n(${currency}/MWh)`, cell: (period) => money(prices[period]) },
  ];
  return `Period by period. For each unit's output, use --csv schedule.\n${renderTable(columns, [...prices.keys()])}`;
}

export const dayAhead: ModelOutput = {
  planTitle: 'Winners. Periods are counted from 0.',
  instructionColumns: () => [
    { title: 'Up in periods', align: 'left', cell: (row) => describeRuns(row.up!, String) },
  ],
  ownSection: periodsSection,
  chargesName: 'Start-ups',
};
