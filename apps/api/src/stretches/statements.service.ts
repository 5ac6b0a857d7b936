import { Injectable } from '@nestjs/common';
import {
  type Balance,
  type Identity,
  Money,
  type RunningTotals,
  type SettlementResult,
  type Statement,
  type StatementFigures,
  type StatementQuery,
  toMoney,
} from '@powergavel/contracts';
import { Database } from '@powergavel/database';
import { listedTermsOf, noSuch, Refusal } from '@powergavel/rounds';
import { findClearedRound, findRound } from '../rounds/round-queries';
import { balanceAfter, type Booking, bookingsOf, correctionsOf, spansOf } from './bookings';

type Sums = Omit<RunningTotals['bidders'][number], 'bidder' | 'cost'>;
const NOTHING: Sums = { energy: 0, starts: 0, shortEnergy: 0, payment: 0, charges: 0 };

/** The running totals after one booking, of the bidders that were asked for. */
interface Reading {
  bookedAt: string;
  periods: number;
  sums: Map<string, Sums>;
}

function figuresBetween(currency: string, then: Sums = NOTHING, now: Sums = NOTHING): StatementFigures {
  const less = (a: number | string, b: number | string): string =>
    toMoney(Money.sub(toMoney(a, currency), toMoney(b, currency)), currency);
  const [payment, charges] = [less(now.payment, then.payment), less(now.charges, then.charges)];
  // To the watt-hour, which drops the noise of subtracting two long sums.
  const mwh = (energy: number): number => Number(energy.toFixed(6)) + 0;
  return {
    energy: mwh(now.energy - then.energy),
    starts: now.starts - then.starts,
    shortEnergy: mwh(now.shortEnergy - then.shortEnergy),
    payment,
    charges,
    amount: less(payment, charges),
    balance: less(now.payment, now.charges),
  };
}

/** Undefined is everyone. */
function whose(caller: Identity, asked?: string): string | undefined {
  if (caller.role !== 'bidder') return asked;
  if (asked !== undefined && asked !== caller.name)
    throw new Refusal('forbidden', 'A bidder reads only its own statements.', 'bidder');
  return caller.name;
}

@Injectable()
export class StatementsService {
  constructor(private readonly database: Database) {}

  /** A round that has not cleared has no awards, and so no rows. */
  async balance(caller: Identity, roundId: string): Promise<Balance> {
    const round = await findRound(this.database, roundId);
    return balanceAfter(this.database, round, await bookingsOf(this.database, roundId), whose(caller));
  }

  /** Of the whole round, or of one binding settlement. */
  async statement(
    caller: Identity,
    roundId: string,
    query: StatementQuery,
    settlementId?: string,
  ): Promise<Statement> {
    const bidder = whose(caller, query.bidder);
    const round = await findClearedRound(this.database, roundId);
    const { currency, name, periods } = round;
    const bookings = await bookingsOf(this.database, roundId);
    const first = settlementId ? await this.placeOf(bookings, roundId, settlementId) : 0;
    const shown = settlementId ? [bookings[first]] : bookings;
    // One longer than `shown`: it begins with the totals before them, if there were any.
    const readings: (Reading | undefined)[] = [];
    for (const booking of [bookings[first - 1], ...shown])
      readings.push(booking && (await this.readingAfter(booking, bidder)));

    const [spanOf, corrections] = [spansOf(round), correctionsOf(bookings)];
    const headings = shown.map(({ id, from, periods: length, replaces }, line) => ({
      settlementId: id,
      bookedAt: readings[line + 1]!.bookedAt,
      ...spanOf(from, length),
      replaces: replaces ?? undefined,
      replacedBy: corrections.get(id),
    }));
    const awards = await this.database.award.findMany({
      where: { roundId, bidder },
      orderBy: { bidder: 'asc' },
    });
    const { basis = 'expected', timeZone } = listedTermsOf(round);
    return {
      round: { id: roundId, name },
      currency,
      basis,
      timeZone,
      periods,
      settledPeriods: readings.at(-1)?.periods ?? 0,
      bidders: awards.map((award) => {
        const sums = readings.map((reading) => reading?.sums.get(award.bidder));
        return {
          bidder: award.bidder,
          award: toMoney(award.payment.toFixed(), currency),
          lines: headings.map((heading, line) => ({
            ...heading,
            ...figuresBetween(currency, sums[line], sums[line + 1]),
          })),
          total: figuresBetween(currency, sums[0], sums.at(-1)),
        };
      }),
    };
  }

  private async placeOf(bookings: Booking[], roundId: string, id: string): Promise<number> {
    const place = bookings.findIndex((booking) => booking.id === id);
    if (place >= 0) return place;
    if ((await this.database.settlement.count({ where: { id, roundId } })) === 0) throw noSuch('settlement');
    throw new Refusal('conflict', 'This settlement is a trial. It booked nothing, so it has no statement.');
  }

  private async readingAfter({ id }: Booking, bidder?: string): Promise<Reading> {
    const { document, settledAt } = await this.database.settlementResult.findUniqueOrThrow({
      where: { settlementId: id },
      select: { document: true, settledAt: true },
    });
    const { periods, bidders } = (JSON.parse(document) as SettlementResult).toDate!;
    const wanted = bidders.filter((row) => bidder === undefined || row.bidder === bidder);
    return {
      bookedAt: settledAt.toISOString(),
      periods,
      sums: new Map(wanted.map((row) => [row.bidder, row])),
    };
  }
}
