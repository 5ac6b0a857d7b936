import { z } from 'zod';
import { InputError, type Page } from '@powergavel/contracts';

/** A serial column's value. */
export const serialSchema = z.int32().min(0);

export const badCursor = (): InputError =>
  new InputError([{ field: 'cursor', message: 'is not a nextCursor of this list' }]);

export function readCursor<Position>(schema: z.ZodType<Position>, cursor?: string): Position | undefined {
  if (cursor === undefined) return undefined;
  try {
    return schema.parse(JSON.parse(Buffer.from(cursor, 'base64url').toString()));
  } catch {
    throw badCursor();
  }
}

/** `rows` was fetched with one more than `limit`, which shows whether a next page exists. */
export function toPage<Row, Item>(
  rows: Row[],
  limit: number,
  positionOf: (row: Row) => unknown,
  toItem: (row: Row) => Item,
): Page<Item> {
  const nextCursor =
    rows.length > limit
      ? Buffer.from(JSON.stringify(positionOf(rows[limit - 1]))).toString('base64url')
      : null;
  return { items: rows.slice(0, limit).map(toItem), nextCursor };
}

const EARLIEST = Date.parse('0100-01-01');
const LATEST = Date.parse('9999-12-31');

/** PostgreSQL has no year 0, and the adapter cannot write a year of five digits. */
export const storable = (time: string): Date =>
  new Date(Math.min(Math.max(Date.parse(time), EARLIEST), LATEST));

/** A date alone stands for its whole UTC day. */
export function timeRange({ from, to }: { from?: string; to?: string }): { gte?: Date; lte?: Date } {
  return {
    gte: from === undefined ? undefined : storable(from),
    lte: to === undefined ? undefined : storable(to.includes('T') ? to : `${to}T23:59:59.999Z`),
  };
}
