import { Injectable } from '@nestjs/common';
import { Keyring } from '@powergavel/audit';
import type { Identity, Page, Round, RoundDetail, RoundQuery, RoundTerms } from '@powergavel/contracts';
import { Database, type Transaction } from '@powergavel/database';
import { demandCsv } from '@powergavel/importers';
import { demandProfile } from '@powergavel/mechanism';
import { WorkQueue } from '@powergavel/queue';
import { cancelRound, closeRound, type LockedRound, lockRound, noSuch, retryRound } from '@powergavel/rounds';
import { readCursor, serialSchema, timeRange, toPage } from '../http/paging';
import { ownRows, roundFilter, toRound } from './round-queries';

@Injectable()
export class RoundsService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly queue: WorkQueue,
  ) {}

  async list(caller: Identity, query: RoundQuery): Promise<Page<Round>> {
    const own = {
      status: query.status,
      createdAt: timeRange(query),
      number: { lt: readCursor(serialSchema, query.cursor) },
    };
    const rows = await this.database.round.findMany({
      where: { AND: [own, await roundFilter(this.database, caller, query)] },
      include: ownRows(caller),
      orderBy: { number: 'desc' },
      take: query.limit + 1,
    });
    return toPage(
      rows,
      query.limit,
      (row) => row.number,
      (row) => toRound(row, caller),
    );
  }

  async get(caller: Identity, id: string): Promise<RoundDetail> {
    const row = await this.database.round.findUnique({
      where: { id },
      include: { ...ownRows(caller), terms: { select: { demandProfile: true, details: true } } },
    });
    if (!row?.terms) throw noSuch('round');
    return {
      ...toRound(row, caller),
      demandProfile: JSON.parse(row.terms.demandProfile),
      ...JSON.parse(row.terms.details ?? '{}'),
    };
  }

  /** Canonical JSON: the very bytes that `termsHash` is of. */
  async terms(roundId: string): Promise<string> {
    const terms = await this.database.terms.findUnique({ where: { roundId } });
    if (!terms) throw noSuch('round');
    return terms.document;
  }

  async demandCsv(roundId: string): Promise<Iterable<string>> {
    const terms: RoundTerms = JSON.parse(await this.terms(roundId));
    return demandCsv(terms, demandProfile(terms.demand));
  }

  close(caller: Identity, id: string): Promise<Round> {
    return this.change(caller, id, (transaction, round) =>
      closeRound(transaction, this.keyring, round, caller.name),
    );
  }

  cancel(caller: Identity, id: string): Promise<Round> {
    return this.change(caller, id, (transaction, round) => cancelRound(transaction, round, caller.name));
  }

  retry(caller: Identity, id: string): Promise<Round> {
    return this.change(caller, id, (transaction, round) => retryRound(transaction, round, caller.name));
  }

  private async change(
    caller: Identity,
    id: string,
    step: (transaction: Transaction, round: LockedRound) => Promise<void>,
  ): Promise<Round> {
    const row = await this.database.$transaction(async (transaction) => {
      await step(transaction, await lockRound(transaction, id));
      return transaction.round.findUniqueOrThrow({ where: { id } });
    });
    if (row.status === 'clearing') void this.queue.clear({ roundId: id, attempt: row.attempt });
    return toRound(row, caller);
  }
}
