// Reads what is booked in a round. Rows are never rewritten: a correction is a further row that names the one it replaces.
import { type Balance, periodClock, type Span, toMoney } from '@powergavel/contracts';
import type { RoundRow, Transaction } from '@powergavel/database';
import { calendarOf } from '@powergavel/rounds';

/** A binding settlement, without its documents. */
export interface Booking {
  id: string;
  number: number;
  from: number;
  periods: number;
  replaces: string | null;
}

/** In their order of booking. */
export function bookingsOf(database: Transaction, roundId: string): Promise<Booking[]> {
  return database.settlement.findMany({
    where: { roundId, booking: { not: null } },
    select: { id: true, number: true, from: true, periods: true, replaces: true },
    orderBy: { booking: 'asc' },
  }) as Promise<Booking[]>;
}

/** By the id of each booking that has been corrected, the id of its correction. */
export function correctionsOf(bookings: Booking[]): Map<string | null, string> {
  return new Map(bookings.flatMap(({ id, replaces }) => (replaces ? [[replaces, id]] : [])));
}

/** Those that have not been replaced, in the order of their periods. */
export function standingOf(bookings: Booking[]): Booking[] {
  const corrections = correctionsOf(bookings);
  return bookings.filter(({ id }) => !corrections.has(id)).sort((a, b) => a.from - b.from);
}

/** Makes a round's stretches' spans, with their dates where it has any. */
export function spansOf(round: RoundRow): (from: number, periods: number) => Span {
  const timeOf = periodClock(calendarOf(round));
  return (from, periods) => ({ from, periods, startsAt: timeOf?.(from), endsAt: timeOf?.(from + periods) });
}

/** The sums of these bookings' ledgers: for every bidder in the outcome, or for one. */
export async function balanceAfter(
  database: Transaction,
  { id: roundId, currency }: RoundRow,
  bookings: Booking[],
  bidder?: string,
): Promise<Balance> {
  const sums = await database.$queryRaw<Balance['bidders']>`
    SELECT bidder, coalesce(booked.amount, 0)::text AS amount
    FROM awards LEFT JOIN (
      SELECT bidder, sum(amount) AS amount FROM ledger_lines JOIN settlements ON id = settlement_id
      WHERE round_id = ${roundId}::uuid AND booking <= ${bookings.length} GROUP BY bidder
    ) AS booked USING (bidder)
    WHERE round_id = ${roundId}::uuid AND bidder = coalesce(${bidder ?? null}, bidder)`;
  return {
    settledPeriods: standingOf(bookings).reduce((sum, { periods }) => sum + periods, 0),
    bidders: sums
      .map((row) => ({ bidder: row.bidder, amount: toMoney(row.amount, currency) }))
      .sort((a, b) => (a.bidder < b.bidder ? -1 : 1)),
  };
}
