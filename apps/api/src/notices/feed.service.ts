import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import type { Identity, Notice, NoticeQuery, Page } from '@powergavel/contracts';
import { Database, Prisma } from '@powergavel/database';
import { EVENT_CONCERNS_ACCOUNT, NOTICE_COLUMNS, type NoticeRow, toNotice } from '@powergavel/rounds';
import { idsStartingWith } from '../audit/event-filters';
import { readCursor, timeRange, toPage } from '../http/paging';

function filtersOf(query: NoticeQuery): Prisma.Sql[] {
  const before = readCursor(z.int(), query.cursor);
  const { gte, lte } = timeRange(query);
  const ids = query.roundId === undefined ? undefined : idsStartingWith(query.roundId);
  return [
    before !== undefined && Prisma.sql`event.id < ${before}`,
    query.type && Prisma.sql`event.type = ${query.type}`,
    ids && Prisma.sql`event.round_id BETWEEN ${ids.gte}::uuid AND ${ids.lte}::uuid`,
    gte && Prisma.sql`event.at >= ${gte}`,
    lte && Prisma.sql`event.at <= ${lte}`,
  ].filter((filter) => !!filter);
}

@Injectable()
export class FeedService {
  constructor(private readonly database: Database) {}

  async list(caller: Identity, query: NoticeQuery): Promise<Page<Notice>> {
    const rows = await this.database.$queryRaw<NoticeRow[]>`
      SELECT ${NOTICE_COLUMNS}
      FROM events AS event JOIN accounts AS account ON account.id = ${caller.id}::uuid
      WHERE ${Prisma.join([EVENT_CONCERNS_ACCOUNT, ...filtersOf(query)], ' AND ')}
      ORDER BY event.id DESC LIMIT ${query.limit + 1}`;
    return toPage(rows, query.limit, ({ id }) => Number(id), toNotice);
  }
}
