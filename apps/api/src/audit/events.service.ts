import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import type { AuditEvent, EventQuery, Page } from '@powergavel/contracts';
import { Database } from '@powergavel/database';
import { accountsMeantBy } from '../accounts/names';
import { idsStartingWith } from './event-filters';
import { readCursor, timeRange, toPage } from '../http/paging';

@Injectable()
export class EventsService {
  constructor(private readonly database: Database) {}

  async list(query: EventQuery): Promise<Page<AuditEvent>> {
    const { type, actor, roundId, limit, cursor } = query;
    const rows = await this.database.event.findMany({
      where: {
        type,
        actor: actor === undefined ? undefined : { in: await accountsMeantBy(this.database, actor) },
        roundId: roundId === undefined ? undefined : idsStartingWith(roundId),
        at: timeRange(query),
        id: { lt: readCursor(z.int(), cursor) },
      },
      orderBy: { id: 'desc' },
      take: limit + 1,
    });
    return toPage(
      rows,
      limit,
      (row) => Number(row.id),
      (row) => ({ ...row, id: String(row.id), at: row.at.toISOString() }) as AuditEvent,
    );
  }
}
