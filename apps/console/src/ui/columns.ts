import { createElement, type ReactNode } from 'react';
import type { Clock } from '../text/clock';
import { amount, rounded } from '../text/format';
import { timeWithZone } from '../text/time';

export interface Column<Row> {
  header: string;
  unit?: string;
  /** What is sorted, searched and exported. A column without it holds controls. */
  value?: (row: Row) => string | number | null | undefined;
  /** What is shown, where that is not the value itself. */
  cell?: (row: Row) => ReactNode;
  /** What stands for it in an export, where its own value could not be read back. */
  exported?: Column<Row>[];
  /** A `number` may be a decimal string. A `name` is given room, and may wrap. */
  kind?: 'number' | 'name';
  /** Stays in view where the table scrolls sideways. */
  pinned?: boolean;
}

const MISSING = '–';

export function nameColumn<Row>(header: string, value: (row: Row) => string): Column<Row> {
  return { header, value, kind: 'name' };
}

export function numberColumn<Row>(
  header: string,
  unit: string | undefined,
  value: (row: Row) => number | null | undefined,
  format: (value: number) => string = rounded,
): Column<Row> {
  const cell = (row: Row): string => {
    const number = value(row);
    return typeof number === 'number' ? format(number) : MISSING;
  };
  return { header, unit, value, cell, kind: 'number' };
}

export function moneyColumn<Row>(
  header: string,
  currency: string,
  value: (row: Row) => number | string,
): Column<Row> {
  return { header, unit: currency, value, cell: (row) => amount(value(row), currency), kind: 'number' };
}

export function timeColumn<Row>(header: string, value: (row: Row) => string | null): Column<Row> {
  const cell = (row: Row): ReactNode => {
    const iso = value(row);
    return iso ? createElement('time', { dateTime: iso }, timeWithZone(iso)) : MISSING;
  };
  return { header, value, cell };
}

export function pinned<Row>(column: Column<Row>): Column<Row> {
  return { ...column, pinned: true };
}

/** For rows that are periods: the number, and in a round with dates when it begins. */
export function periodColumns(clock: Clock): Column<number>[] {
  const time: Column<number> = { header: 'Time', value: clock.stamp, cell: clock.name };
  return [{ header: 'Period', value: (period) => period }, ...(clock.isDated ? [time] : [])];
}
