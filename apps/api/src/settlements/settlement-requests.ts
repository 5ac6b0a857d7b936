import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import {
  basisSchema,
  demandReadOptionsSchema,
  type Identity,
  InputError,
  parseInput,
  type Settlement,
  type SettlementRequest,
  settlementRequestSchema,
} from '@powergavel/contracts';
import { Database, type RoundRow } from '@powergavel/database';
import { readDemand } from '@powergavel/importers';
import { checkSettlementRequest } from '@powergavel/mechanism';
import { WorkQueue } from '@powergavel/queue';
import { requestSettlement } from '@powergavel/rounds';
import type { Upload } from '../http/bodies';
import { Idempotency, type Retry } from '../http/idempotency';
import { OutcomesService } from '../outcomes/outcomes.service';
import { findClearedRound } from '../rounds/round-queries';
import { SettlementsService } from './settlements.service';

export const meteredFileOptionsSchema = demandReadOptionsSchema
  .omit({ periodHours: true })
  .extend({ basis: basisSchema.optional().describe('For a file') });
export type MeteredFileOptions = z.output<typeof meteredFileOptionsSchema>;

/** Takes an operator's request for a settlement, and queues it. */
@Injectable()
export class SettlementRequests {
  constructor(
    private readonly database: Database,
    private readonly idempotency: Idempotency,
    private readonly outcomes: OutcomesService,
    private readonly settlements: SettlementsService,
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
      this.settlements.get(
        caller,
        roundId,
        await requestSettlement(transaction, roundId, request, caller.name),
        transaction,
      ),
    );
    void this.queue.settle(settlement.id);
    return settlement;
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
    const load = await readDemand(upload.bytes, { ...options, periodHours: round.periodHours });
    return parseInput(settlementRequestSchema, { kind: 'metered', basis, series: load.series });
  }
}
