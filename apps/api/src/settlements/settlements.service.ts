import { Injectable } from '@nestjs/common';
import { type Identity, type Page, type PageQuery, type Settlement, toMoney } from '@powergavel/contracts';
import { Database, type Prisma, type RoundRow, type Transaction } from '@powergavel/database';
import { ledgerCsv } from '@powergavel/importers';
import { noSuch, Refusal } from '@powergavel/rounds';
import { readCursor, serialSchema, toPage } from '../http/paging';
import { maySee, visibleSettlement } from '../outcomes/visibility';
import { findRound } from '../rounds/round-queries';
import { bookingsOf, correctionsOf, spansOf } from '../stretches/bookings';

/** Keeps a page to some tens of megabytes in the largest round. */
const BIDDER_ROWS_PER_PAGE = 20_000;

const SHOWN = {
  omit: { request: true },
  include: { result: { select: { document: true, settledAt: true } } },
} as const;

type Row = Prisma.SettlementGetPayload<typeof SHOWN>;

/** Makes what a stretch has beyond any other settlement. */
async function stretchPartsOf(
  database: Transaction,
  round: RoundRow,
): Promise<(row: Row) => Partial<Settlement>> {
  const [spanOf, corrections] = [spansOf(round), correctionsOf(await bookingsOf(database, round.id))];
  return ({ id, from, periods, replaces }) =>
    from === null || periods === null
      ? {}
      : { ...spanOf(from, periods), replaces: replaces ?? undefined, replacedBy: corrections.get(id) };
}

function toSettlement(row: Row, caller: Identity, stretchPart: Partial<Settlement>): Settlement {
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
    binding: row.binding ?? undefined,
    ...stretchPart,
    result: result && visibleSettlement(caller, JSON.parse(result.document)),
  };
}

/** Reads settlements, each as far as the caller may see it. */
@Injectable()
export class SettlementsService {
  constructor(private readonly database: Database) {}

  async list(caller: Identity, roundId: string, query: PageQuery): Promise<Page<Settlement>> {
    const round = await findRound(this.database, roundId);
    const bidders = await this.database.award.count({ where: { roundId } });
    const limit = Math.min(query.limit, Math.ceil(BIDDER_ROWS_PER_PAGE / (bidders + 1)));
    const rows = await this.database.settlement.findMany({
      ...SHOWN,
      where: { roundId, number: { gt: readCursor(serialSchema, query.cursor) } },
      orderBy: { number: 'asc' },
      take: limit + 1,
    });
    const stretchPartOf = await stretchPartsOf(this.database, round);
    return toPage(
      rows,
      limit,
      (row) => row.number,
      (row) => toSettlement(row, caller, stretchPartOf(row)),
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
    const stretchPartOf = await stretchPartsOf(database, await findRound(database, roundId));
    return toSettlement(row, caller, stretchPartOf(row));
  }

  async requireSettled(
    roundId: string,
    id: string,
  ): Promise<Pick<Row, 'number' | 'binding' | 'from' | 'periods'>> {
    const row = await this.database.settlement.findUnique({
      where: { id, roundId },
      select: { status: true, number: true, binding: true, from: true, periods: true },
    });
    if (!row) throw noSuch('settlement');
    if (row.status !== 'settled')
      throw new Refusal('conflict', `The settlement has no result: its status is ${row.status}.`);
    return row;
  }

  async ledger(
    caller: Identity,
    roundId: string,
    settlementId: string,
  ): Promise<{ binding: boolean | null; csv: string }> {
    const { binding, from, periods } = await this.requireSettled(roundId, settlementId);
    const round = await findRound(this.database, roundId);
    const { currency } = round;
    const rows = await this.database.ledgerLine.findMany({
      where: { settlementId },
      orderBy: [{ entry: 'asc' }, { account: 'asc' }],
    });
    const lines = rows
      .filter((row) => maySee(caller, row))
      .map((row) => ({ ...row, amount: toMoney(row.amount.toFixed(), currency) }));
    const stretch =
      from === null ? undefined : { ...spansOf(round)(from, periods ?? 0), binding: binding === true };
    return { binding, csv: ledgerCsv(lines, currency, stretch) };
  }
}
