import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import {
  type Identity,
  type Outcome,
  type OutcomeQuery,
  type OutcomeSummary,
  type Page,
  periodClock,
  toMoney,
  type VisibleOutcome,
} from '@powergavel/contracts';
import { Database } from '@powergavel/database';
import { calendarOf } from '@powergavel/rounds';
import { readCursor, serialSchema, timeRange, toPage } from '../http/paging';
import { findClearedRound, roundFilter } from '../rounds/round-queries';
import { visibleOutcome } from './visibility';

const positionSchema = z.tuple([z.iso.datetime(), serialSchema]);

@Injectable()
export class OutcomesService {
  constructor(private readonly database: Database) {}

  async whole(roundId: string): Promise<Outcome> {
    await findClearedRound(this.database, roundId);
    const { document } = await this.database.outcome.findUniqueOrThrow({
      where: { roundId },
      select: { document: true },
    });
    return JSON.parse(document);
  }

  async get(caller: Identity, roundId: string): Promise<VisibleOutcome> {
    return visibleOutcome(caller, await this.whole(roundId));
  }

  async clockOf(roundId: string): Promise<((period: number) => string) | undefined> {
    return periodClock(calendarOf(await findClearedRound(this.database, roundId)));
  }

  async list(caller: Identity, query: OutcomeQuery): Promise<Page<OutcomeSummary>> {
    const last = readCursor(positionSchema, query.cursor);
    const older = last
      ? { clearedAt: { lte: last[0] }, NOT: { clearedAt: last[0], number: { gte: last[1] } } }
      : {};
    const rows = await this.database.round.findMany({
      where: {
        AND: [
          { status: 'cleared', clearedAt: timeRange(query) },
          older,
          await roundFilter(this.database, caller, query),
        ],
      },
      include: { outcome: { select: { expectedCost: true, optimal: true, gap: true } } },
      orderBy: [{ clearedAt: 'desc' }, { number: 'desc' }],
      take: query.limit + 1,
    });
    const sums = await this.database.award.groupBy({
      by: ['roundId'],
      where: { roundId: { in: rows.map(({ id }) => id) } },
      _sum: { payment: true },
    });
    const paid = new Map(sums.map(({ roundId, _sum }) => [roundId, _sum.payment?.toFixed()]));
    return toPage(
      rows,
      query.limit,
      (row) => [row.clearedAt, row.number],
      ({ id, name, currency, clearedAt, outcome }) => {
        if (!outcome || !clearedAt) throw new Error('a cleared round has no outcome');
        const totalPayment = toMoney(paid.get(id) ?? 0, currency);
        const expectedCost = outcome.expectedCost.toNumber();
        return {
          roundId: id,
          name,
          clearedAt: clearedAt.toISOString(),
          currency,
          ...outcome,
          expectedCost,
          totalPayment,
        };
      },
    );
  }
}
