import {
  asCsvText as asText,
  type Award,
  bidHeader,
  csvLine,
  type CsvValue as Value,
  honouredFields,
  type LedgerLine,
  markUnicode,
  type Model,
  type Outcome,
  type PathPeriod,
  type PlanRow,
  type Span,
  type UnitRef,
} from '@powergavel/contracts';

type Columns<Row> = Record<string, (row: Row) => Value>;

/** When each period of a dated round begins. */
type Clock = (period: number) => string;

export function csvTable<Row>(rows: readonly Row[], columns: Columns<Row>): string {
  const lines = rows.map((row) => csvLine(Object.values(columns).map((valueOf) => valueOf(row))));
  return markUnicode(csvLine(Object.keys(columns)) + lines.join(''));
}

export function awardsCsv(awards: readonly Award[], currency: string): string {
  return csvTable(awards, {
    bidder: (award) => asText(award.bidder),
    costWithout: (award) => award.costWithout,
    ownCost: (award) => award.ownCost,
    surplus: (award) => award.surplus,
    payment: (award) => award.payment,
    currency: () => currency,
    pivotal: (award) => award.pivotal,
    ...(awards.some(({ boundWithout }) => boundWithout !== undefined) && {
      boundWithout: (award: Award) => award.boundWithout ?? null,
    }),
  });
}

export function planCsv(plan: readonly PlanRow[], currency: string): string {
  const rows = plan.map((row, index) => ({ ...row, order: index + 1 }));
  return csvTable(rows, {
    order: (row) => row.order,
    bidder: (row) => asText(row.bidder),
    unit: (row) => asText(row.unit),
    startAbove: (row) => row.startAbove,
    stopAtOrBelow: (row) => row.stopAtOrBelow,
    upAtLevels: (row) => row.upAtLevels?.join(' ') ?? null,
    upShare: (row) => row.upShare,
    startsPerPeriod: (row) => row.startsPerPeriod,
    energyPerPeriod: (row) => row.energyPerPeriod,
    ownCost: (row) => row.ownCost,
    currency: () => currency,
  });
}

/** A day-ahead plan, a row for each unit in each period. Prices are given only to those who may see them. */
export function scheduleCsv(
  { plan, prices, currency }: Pick<Outcome, 'plan' | 'prices' | 'currency'>,
  timeOf?: Clock,
): string {
  const periods = plan[0]?.output?.length ?? 0;
  const times = timeOf && Array.from({ length: periods }, (_, period) => timeOf(period));
  const rows = Array.from({ length: periods }, (_, period) => plan.map((row) => ({ row, period }))).flat();
  return csvTable(rows, {
    period: ({ period }) => period,
    ...(times && { time: ({ period }: { period: number }) => times[period] }),
    bidder: ({ row }) => asText(row.bidder),
    unit: ({ row }) => asText(row.unit),
    up: ({ row, period }) => Number(row.up![period]),
    'output (MW)': ({ row, period }) => row.output![period],
    ...(prices && { [`price (${currency}/MWh)`]: ({ period }: { period: number }) => prices[period] }),
  });
}

/** A stretch's ledger also says which periods it is for, and whether it binds. */
export function ledgerCsv(
  ledger: readonly LedgerLine[],
  currency: string,
  stretch?: Span & { binding: boolean },
): string {
  const about = Object.entries(stretch ?? {}).filter(([, value]) => value !== undefined);
  return csvTable(ledger, {
    entry: (line) => line.entry,
    account: (line) => line.account,
    bidder: (line) => asText(line.bidder ?? ''),
    amount: (line) => line.amount,
    currency: () => currency,
    ...Object.fromEntries(about.map(([name, value]) => [name, () => value])),
  });
}

/** A line at a time, since a path may have a million periods. `units` are the plan's rows, in its order. */
export function* pathCsv(
  units: readonly UnitRef[],
  periods: Iterable<Omit<PathPeriod, 'backstop'> & { backstop?: number }>,
  timeOf?: Clock,
): Iterable<string> {
  const names = units.map(({ bidder, unit }) => asText(`${bidder} / ${unit}`));
  const unitColumns = names.flatMap((name) => [`${name} up`, `${name} MW`]);
  yield markUnicode(csvLine(['period', ...(timeOf ? ['time'] : []), 'demand', 'backstop', ...unitColumns]));
  for (const { period, demand, backstop, up, output } of periods) {
    const values: Value[] = [period, ...(timeOf ? [timeOf(period)] : []), demand, backstop ?? null];
    output.forEach((mw, index) => values.push(Number(up[index]), mw));
    yield csvLine(values);
  }
}

/** Headers alone: an example row could be left in and become a bid. */
export function bidTemplateCsv(model?: Model): string {
  const limits = model === undefined ? [] : honouredFields({ model }).map((field) => bidHeader(field));
  return csvLine([
    'unit',
    'c (per MWh)',
    'D (per start)',
    'pMin (MW)',
    'pMax (MW)',
    'b (per hour)',
    ...limits,
  ]);
}
