import { Injectable } from '@nestjs/common';
import {
  type Admission,
  type Admitted,
  type Identity,
  nameSchema,
  type Page,
  type PageQuery,
} from '@powergavel/contracts';
import { Database } from '@powergavel/database';
import { admit, isPastDeadline, type LockedRound, lockRound, readRound, Refusal } from '@powergavel/rounds';
import { readCursor, toPage } from '../http/paging';
import { findRound } from './round-queries';

const toAdmission = (row: { bidder: string; maxMw: number | null; admittedAt: Date }): Admission => ({
  name: row.bidder,
  maxMW: row.maxMw ?? undefined,
  admittedAt: row.admittedAt.toISOString(),
});

function requireAdmitting(round: LockedRound): void {
  if (round.status !== 'open' || isPastDeadline(round))
    throw new Refusal('conflict', 'Bidders are admitted only while the round is open.', 'status');
  if (!round.restricted)
    throw new Refusal('conflict', 'The round was opened without a list of bidders, so every bidder may bid.');
}

@Injectable()
export class AdmissionsService {
  constructor(private readonly database: Database) {}

  /** A bidder may not learn its rivals' names, so it gets its own row alone. */
  async list(caller: Identity, roundId: string, { limit, cursor }: PageQuery): Promise<Page<Admission>> {
    await findRound(this.database, roundId);
    const bidder = {
      gt: readCursor(nameSchema, cursor),
      equals: caller.role === 'bidder' ? caller.name : undefined,
    };
    const rows = await this.database.admission.findMany({
      where: { roundId, bidder },
      orderBy: { bidder: 'asc' },
      take: limit + 1,
    });
    return toPage(rows, limit, (row) => row.bidder, toAdmission);
  }

  add(caller: Identity, roundId: string, bidders: Admitted[]): Promise<Page<Admission>> {
    return this.database.$transaction(async (transaction) => {
      requireAdmitting(await readRound(transaction, roundId));
      await admit(transaction, roundId, bidders, caller.name, async () =>
        requireAdmitting(await lockRound(transaction, roundId)),
      );
      const where = { roundId, bidder: { in: bidders.map(({ name }) => name) } };
      const rows = await transaction.admission.findMany({ where, orderBy: { bidder: 'asc' } });
      return { items: rows.map(toAdmission), nextCursor: null };
    });
  }
}
