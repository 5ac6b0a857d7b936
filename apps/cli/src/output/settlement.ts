import {
  type BidderSettlement,
  formatCount,
  Money,
  type Outcome,
  type SettlementResult,
  type Statistic,
  type Terms,
} from '@powergavel/contracts';
import { spanSentence } from './dates';
import { formatQuantity, moneyFormatter } from './format';
import { OUTPUTS } from './models';
import { noWinners, winnersOf } from './outcome';
import { type Column, renderTable } from './table';

const counted = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

function biddersSection(outcome: Outcome, { bidders, currency, paths }: SettlementResult): string {
  const money = moneyFormatter(currency);
  const winners = winnersOf(outcome);
  const rows = bidders.filter(({ bidder }) => winners.has(bidder));
  if (rows.length === 0) return noWinners(outcome);
  const spread: Column<BidderSettlement>[] = [
    { title: 'Profit,\n5% point', cell: ({ profit }) => money(profit.p5) },
    { title: 'Profit,\n95% point', cell: ({ profit }) => money(profit.p95) },
  ];
  const columns: Column<BidderSettlement>[] = [
    { title: 'Bidder', align: 'left', cell: ({ bidder }) => bidder },
    { title: 'MWh', cell: ({ energy }) => formatQuantity(energy.mean) },
    { title: 'Starts', cell: ({ starts }) => formatQuantity(starts.mean) },
    { title: 'Cost', cell: ({ cost }) => money(cost.mean) },
    { title: 'Payment', cell: ({ payment }) => money(payment.mean) },
    { title: 'Profit', cell: ({ profit }) => money(profit.mean) },
    ...(paths > 1 ? spread : []),
  ];
  return `Winners${paths > 1 ? ', as means over the paths' : ''} (${currency})\n${renderTable(columns, rows)}`;
}

function totalsSection({ totals, currency, paths }: SettlementResult, chargesName: string): string {
  const money = moneyFormatter(currency);
  const rows = [
    { name: 'Energy', figure: totals.energyCost, format: money },
    { name: 'No-load', figure: totals.noLoadCost, format: money },
    { name: chargesName, figure: totals.startUpCost, format: money },
    { name: 'Backstop', figure: totals.backstopCost, format: money },
    { name: 'Total cost', figure: totals.cost, format: money },
    { name: 'Backstop MWh', figure: totals.backstopEnergy, format: formatQuantity },
  ];
  const titles: Partial<Record<keyof Statistic, string>> =
    paths > 1
      ? { mean: 'Mean', standardError: 'Standard error', p5: '5%', p50: '50%', p95: '95%' }
      : { mean: 'On this path' };
  const columns: Column<(typeof rows)[number]>[] = [
    { title: '', align: 'left', cell: ({ name }) => name },
    ...Object.entries(titles).map(([key, title]) => ({
      title,
      cell: ({ figure, format }: (typeof rows)[number]) => format(figure[key as keyof Statistic]),
    })),
  ];
  return `Costs (${currency})\n${renderTable(columns, rows)}`;
}

function summarySection({ expectedCost }: Outcome, result: SettlementResult, terms: Terms): string {
  const { kind, basis, currency, paths, periods, ledger, notes } = result;
  const money = moneyFormatter(currency);
  const receivedBy = (account: string): InstanceType<typeof Money> =>
    ledger.reduce((sum, line) => (line.account === account ? sum.plus(line.amount) : sum), new Money(0));
  const [paid, toBidders, toBackstop, toFallbacks] = [
    receivedBy('buyer').negated(),
    receivedBy('bidder'),
    receivedBy('backstop'),
    receivedBy('fallback'),
  ].map((amount) => money(amount.toFixed()));
  const demand =
    kind === 'metered'
      ? counted(periods, 'metered period')
      : `${counted(paths, 'simulated path')} of ${counted(periods, 'period')}`;
  return [
    `Settled over ${demand}, on the ${basis} basis. Money is discounted to the first period.`,
    ...[spanSentence(terms, periods) ?? []].flat(),
    `Expected cost of the round: ${money(expectedCost)} ${currency}`,
    `The buyer pays ${paid} ${currency}: ${toBidders} to bidders${result.totals.fallbackCost ? `, ${toFallbacks} to fallbacks` : ''} and ${toBackstop} to the backstop.`,
    ...notes.map((note) => `Note: ${note}`),
  ].join('\n');
}

/** The totals come last, where they stay in view after a fleet's long table. */
export function renderSettlement(outcome: Outcome, result: SettlementResult, terms: Terms): string {
  return [
    biddersSection(outcome, result),
    totalsSection(result, OUTPUTS[outcome.model].chargesName),
    summarySection(outcome, result, terms),
  ].join('\n\n');
}
