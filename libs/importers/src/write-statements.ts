import { asCsvText, type Statement, type StatementFigures, type StatementLine } from '@powergavel/contracts';
import { csvTable } from './write-csv';

/** For each bidder, a row for each binding settlement and a last for their total. */
export function statementCsv({ bidders, currency }: Statement): string {
  type Row = StatementFigures & Partial<StatementLine> & { bidder: string; line: string };
  const rows = bidders.flatMap(({ bidder, lines, total }): Row[] => [
    ...lines.map((line) => ({ bidder, line: line.replaces ? 'correction' : 'stretch', ...line })),
    { bidder, line: 'total', ...total },
  ]);
  return csvTable(rows, {
    bidder: (row) => asCsvText(row.bidder),
    line: (row) => row.line,
    from: (row) => row.from ?? null,
    periods: (row) => row.periods ?? null,
    startsAt: (row) => row.startsAt ?? null,
    endsAt: (row) => row.endsAt ?? null,
    'energy (MWh)': (row) => row.energy,
    starts: (row) => row.starts,
    'not delivered (MWh)': (row) => row.shortEnergy,
    payment: (row) => row.payment,
    charges: (row) => row.charges,
    amount: (row) => row.amount,
    balance: (row) => row.balance,
    currency: () => currency,
    settlement: (row) => row.settlementId ?? null,
    replaces: (row) => row.replaces ?? null,
  });
}
