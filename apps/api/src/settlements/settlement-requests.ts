import { Injectable } from '@nestjs/common';
import {
  type Identity,
  isStretch,
  type Settlement,
  type StretchPreview,
  type StretchRequest,
} from '@powergavel/contracts';
import { Database } from '@powergavel/database';
import { checkSettlementRequest } from '@powergavel/mechanism';
import { WorkQueue } from '@powergavel/queue';
import { requestSettlement } from '@powergavel/rounds';
import type { Upload } from '../http/bodies';
import { Idempotency, type Retry } from '../http/idempotency';
import { OutcomesService } from '../outcomes/outcomes.service';
import { findClearedRound } from '../rounds/round-queries';
import { StretchesService } from '../stretches/stretches.service';
import { type MeteredFileOptions, readSettlementRequest } from './request-reader';
import { SettlementsService } from './settlements.service';

/** Takes an operator's request for a settlement. A stretch is settled at once, and any other is queued. */
@Injectable()
export class SettlementRequests {
  constructor(
    private readonly database: Database,
    private readonly idempotency: Idempotency,
    private readonly outcomes: OutcomesService,
    private readonly settlements: SettlementsService,
    private readonly stretches: StretchesService,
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
    const { request } = await readSettlementRequest(this.database, round, upload, options);
    if (isStretch(request)) return this.stretches.settle(caller, round, request, retry);
    const { model, plan } = await this.outcomes.whole(roundId);
    checkSettlementRequest({ model, periods: round.periods }, plan, request);
    const settlement = await this.idempotency.once(retry, async (transaction) => {
      const id = await requestSettlement(transaction, roundId, request, caller.name);
      return this.settlements.get(caller, roundId, id, transaction);
    });
    void this.queue.settle(settlement.id);
    return settlement;
  }

  async preview(roundId: string, upload: Upload, options: MeteredFileOptions): Promise<StretchPreview> {
    const round = await findClearedRound(this.database, roundId);
    const { request, fileNotes } = await readSettlementRequest(this.database, round, upload, options, {
      binding: true,
    });
    return { ...(await this.stretches.preview(round, request as StretchRequest)), fileNotes };
  }
}
