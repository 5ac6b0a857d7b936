import { Injectable } from '@nestjs/common';
import { type Identity, type Page, type PageQuery, type Settlement, toMoney } from '@powergavel/contracts';
import { Database, type Prisma, type Transaction } from '@powergavel/database';
import { ledgerCsv } from '@powergavel/importers';
import { noSuch, Refusal } from '@powergavel/rounds';
import { readCursor, serialSchema, toPage } from '../http/paging';
import { maySee, visibleSettlement } from '../outcomes/visibility';
import { findRound } from '../rounds/round-queries';

/** Keeps a page to some tens of megabytes in the largest round. */
const BIDDER_ROWS_PER_PAGE = 20_000;

const SHOWN = {
  omit: { request: true },
  include: { result: { select: { document: true, settledAt: true } } },
} as const;

function toSettlement(row: Prisma.SettlementGetPayload<typeof SHOWN>, caller: Identity): Settlement {
  const { id, roundId, status, paths, failure, result } = row;
  const { kind, basis, seed } = row as Pick<Settlement, 'kind' | 'basis' | 'seed'>;
  return {
    id,
    roundId,
    status,
    kind,
    basis,
    seed,
    paths,
    createdAt: row.createdAt.toISOString(),
    settledAt: result?.settledAt.toISOString() ?? null,
    failure,
    result: result && visibleSettlement(caller, JSON.parse(result.document)),
  };
}

/** Reads settlements, each as far as the caller may see it. */
@Injectable()
export class SettlementsService {
  constructor(private readonly database: Database) {}

  async list(caller: Identity, roundId: string, query: PageQuery): Promise<Page<Settlement>> {
    await findRound(this.database, roundId);
    const bidders = await this.database.award.count({ where: { roundId } });
    const limit = Math.min(query.limit, Math.ceil(BIDDER_ROWS_PER_PAGE / (bidders + 1)));
    const rows = await this.database.settlement.findMany({
      ...SHOWN,
      where: { roundId, number: { gt: readCursor(serialSchema, query.cursor) } },
      orderBy: { number: 'asc' },
      take: limit + 1,
    });
    return toPage(
      rows,
      limit,
      (row) => row.number,
      (row) => toSettlement(row, caller),
    );
  }

  async get(
    caller: Identity,
    roundId: string,
    id: string,
    database: Transaction = this.database,
  ): Promise<Settlement> {
    const row = await database.settlement.findUnique({ ...SHOWN, where: { id, roundId } });
    if (!row) throw noSuch('settlement');
    return toSettlement(row, caller);
  }

  async requireSettled(roundId: string, id: string): Promise<void> {
    const row = await this.database.settlement.findUnique({
      where: { id, roundId },
      select: { status: true },
    });
    if (!row) throw noSuch('settlement');
    if (row.status !== 'settled')
      throw new Refusal('conflict', `The settlement has no result: its status is ${row.status}.`);
  }

  async ledger(caller: Identity, roundId: string, settlementId: string): Promise<string> {
    await this.requireSettled(roundId, settlementId);
    const { currency } = await findRound(this.database, roundId);
    const rows = await this.database.ledgerLine.findMany({
      where: { settlementId },
      orderBy: [{ entry: 'asc' }, { account: 'asc' }],
    });
    const lines = rows
      .filter((row) => maySee(caller, row))
      .map((row) => ({ ...row, amount: toMoney(row.amount.toFixed(), currency) }));
    return ledgerCsv(lines, currency);
  }
}
