import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { canonicalJson, Keyring } from '@powergavel/audit';
import {
  type Identity,
  Money,
  type Settlement,
  type SettlementResult,
  type StretchPreview,
  type StretchRequest,
  toMoney,
} from '@powergavel/contracts';
import { Database, lockName, type RoundRow, type Transaction } from '@powergavel/database';
import { type Books, ENGINE_VERSION, type SettledStretch, settleStretch } from '@powergavel/mechanism';
import { ClosedAuctions, recordEvent, Refusal, storeSettlementResult } from '@powergavel/rounds';
import { Idempotency, type Retry } from '../http/idempotency';
import { SettlementsService } from '../settlements/settlements.service';
import { type Booking, bookingsOf, spansOf, standingOf } from './bookings';

const ATTEMPTS = 5;

/** Another stretch was booked while this one was being worked out. */
class Overtaken extends Error {}

interface Worked {
  id: string;
  request: StretchRequest;
  settled: SettledStretch;
  signedOutcome: string;
  /** How many bookings it was worked out against. */
  follows: number;
}

/**
 * Settles stretches. Each depends on those before it, so none is queued: it is worked out in its request, and stored
 * in one transaction if the books are still as they were. A crash then leaves all of it or none.
 */
@Injectable()
export class StretchesService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly auctions: ClosedAuctions,
    private readonly idempotency: Idempotency,
    private readonly settlements: SettlementsService,
  ) {}

  async preview(round: RoundRow, request: StretchRequest): Promise<StretchPreview> {
    const { result, warnings } = (await this.workOut(round.id, request)).settled;
    const { periods, bidders } = result.toDate!;
    const rounded = (amount: number): string => toMoney(amount, round.currency);
    const owed = bidders.map(({ bidder, payment, charges }) => ({
      bidder,
      amount: toMoney(Money.sub(rounded(payment), rounded(charges)), round.currency),
    }));
    return {
      ...spansOf(round)(request.from, request.series.length),
      warnings,
      result,
      balance: { settledPeriods: periods, bidders: owed },
    };
  }

  async settle(
    caller: Identity,
    round: RoundRow,
    request: StretchRequest,
    retry?: Retry,
  ): Promise<Settlement> {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const working = this.workOut(round.id, request);
      // A refusal waits: a repeated request gets its first answer, though its stretch is booked by now.
      await working.catch(() => undefined);
      try {
        return await this.idempotency.once(retry, async (transaction) => {
          const worked = await working;
          await this.store(transaction, caller, round.id, worked);
          return this.settlements.get(caller, round.id, worked.id, transaction);
        });
      } catch (error) {
        if (!(error instanceof Overtaken)) throw error;
      }
    }
    throw new Refusal('conflict', 'Other stretches of this round keep being booked. Send this one again.');
  }

  private async workOut(roundId: string, request: StretchRequest): Promise<Worked> {
    const auction = await this.auctions.get(roundId);
    const stored = await this.database.outcome.findUniqueOrThrow({ where: { roundId } });
    const clearing = { outcome: JSON.parse(stored.document), plans: JSON.parse(stored.plans) };
    const bookings = await bookingsOf(this.database, roundId);
    const id = randomUUID();
    const settled = settleStretch(auction, clearing, await this.booksOf(bookings), { id, request });
    return { id, request, settled, signedOutcome: stored.signed, follows: bookings.length };
  }

  private async booksOf(bookings: Booking[]): Promise<Books> {
    const last = bookings.at(-1);
    if (!last) return { standing: [] };
    const rows = await this.database.settlement.findMany({
      where: { id: { in: standingOf(bookings).map(({ id }) => id) } },
      select: { id: true, request: true },
    });
    const { document } = await this.database.settlementResult.findUniqueOrThrow({
      where: { settlementId: last.id },
      select: { document: true },
    });
    return {
      standing: rows
        .map(({ id, request }) => ({ id, request: JSON.parse(request) as StretchRequest }))
        .sort((a, b) => a.request.from - b.request.from),
      toDate: (JSON.parse(document) as SettlementResult).toDate,
    };
  }

  private async store(
    transaction: Transaction,
    { name: actor }: Identity,
    roundId: string,
    { id, request, settled, signedOutcome, follows }: Worked,
  ): Promise<void> {
    await lockName(transaction, `stretches of ${roundId}`);
    if ((await transaction.settlement.count({ where: { roundId, booking: { gt: follows } } })) > 0)
      throw new Overtaken();
    const { kind, basis, binding = false, from, replaces, series } = request;
    const document = canonicalJson(request);
    const span = { from, periods: series.length, ...(replaces && { replaces }) };
    await transaction.settlement.createMany({
      data: {
        id,
        roundId,
        status: 'settled',
        kind,
        basis,
        paths: 1,
        request: document,
        binding,
        // Unique in a round, so the database itself would refuse a second booking on the same books.
        booking: binding ? follows + 1 : null,
        ...span,
      },
    });
    const signedOver = { id, roundId, request: document, signedOutcome, engine: ENGINE_VERSION };
    await storeSettlementResult(transaction, this.keyring, signedOver, settled);
    const about = { actor, roundId, settlementId: id, binding };
    await recordEvent(transaction, 'settlement.requested', { ...about, kind, basis });
    await recordEvent(transaction, 'settlement.settled', { ...about, ...span });
  }
}
