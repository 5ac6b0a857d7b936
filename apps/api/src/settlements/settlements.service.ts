import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import {
  basisSchema,
  demandReadOptionsSchema,
  type Identity,
  InputError,
  type Page,
  type PageQuery,
  parseInput,
  type Settlement,
  type SettlementRequest,
  settlementRequestSchema,
  toMoney,
} from '@powergavel/contracts';
import { Database, type Prisma, type RoundRow, type Transaction } from '@powergavel/database';
import { ledgerCsv } from '@powergavel/importers';
import { checkSettlementRequest } from '@powergavel/mechanism';
import { WorkQueue } from '@powergavel/queue';
import { noSuch, Refusal, requestSettlement } from '@powergavel/rounds';
import type { Upload } from '../http/bodies';
import { Idempotency, type Retry } from '../http/idempotency';
import { readCursor, serialSchema, toPage } from '../http/paging';
import { FileReader } from '../imports/file-reader';
import { OutcomesService } from '../outcomes/outcomes.service';
import { maySee, visibleSettlement } from '../outcomes/visibility';
import { findClearedRound, findRound } from '../rounds/round-queries';

/** Keeps a page to some tens of megabytes in the largest round. */
const BIDDER_ROWS_PER_PAGE = 20_000;

export const meteredFileOptionsSchema = demandReadOptionsSchema
  .omit({ periodHours: true })
  .extend({ basis: basisSchema.optional().describe('For a file') });
export type MeteredFileOptions = z.output<typeof meteredFileOptionsSchema>;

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

@Injectable()
export class SettlementsService {
  constructor(
    private readonly database: Database,
    private readonly idempotency: Idempotency,
    private readonly outcomes: OutcomesService,
    private readonly files: FileReader,
    private readonly queue: WorkQueue,
  ) {}

  async request(
    caller: Identity,
    roundId: string,
    upload: Upload,
    options: MeteredFileOptions,
    retry?: Retry,
  ): Promise<Settlement> {
    const round = await findClearedRound(this.database, roundId);
    const request = await this.read(round, upload, options);
    checkSettlementRequest(round, (await this.outcomes.whole(roundId)).plan, request);
    const settlement = await this.idempotency.once(retry, async (transaction) =>
      this.get(
        caller,
        roundId,
        await requestSettlement(transaction, roundId, request, caller.name),
        transaction,
      ),
    );
    void this.queue.settle(settlement.id);
    return settlement;
  }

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

  private async read(
    round: RoundRow,
    upload: Upload,
    { basis, ...options }: MeteredFileOptions,
  ): Promise<SettlementRequest> {
    if (upload.isJson) {
      if (basis)
        throw new InputError([{ field: 'basis', message: 'belongs in the body when the body is JSON' }]);
      return parseInput(settlementRequestSchema, upload.json() ?? {});
    }
    const load = await this.files.demand(upload, { ...options, periodHours: round.periodHours });
    return parseInput(settlementRequestSchema, { kind: 'metered', basis, series: load.series });
  }
}
