import { Injectable } from '@nestjs/common';
import {
  type BidFileOptions,
  type BidTerms,
  type BidValues,
  type Identity,
  type ImportedBids,
  InputError,
  type InputIssue,
  manyBidsSchema,
  parseInput,
  type PlacedBids,
  type Receipt,
  type UnitBid,
} from '@powergavel/contracts';
import { Database } from '@powergavel/database';
import { isCaseJson, isRecord, readBids } from '@powergavel/importers';
import type { Upload } from '../http/bodies';
import type { Retry } from '../http/idempotency';
import { findRound } from '../rounds/round-queries';
import type { Change } from './bid-drafts';
import { BidWriter } from './bid-writer';
import { BulkWriter } from './bulk-writer';

function toChanges(caller: Identity, bids: UnitBid[]): Change[] {
  const issues: InputIssue[] = [];
  const seen = new Set<string>();
  const changes = bids.map(({ bidder = caller.name, unit, ...values }, index) => {
    const place = `bids[${index}].`;
    if (bidder !== caller.name)
      issues.push({ field: `${place}bidder`, message: "is not this key's account" });
    if (seen.has(unit)) issues.push({ field: `${place}unit`, message: 'is offered twice' });
    seen.add(unit);
    return { unit, values, place };
  });
  if (issues.length > 0) throw new InputError(issues);
  return changes;
}

/** JSON in a shape of its own, which the file readers know: a bare list, a case, or what `import bids` prints. */
function isForeignJson(json: unknown): boolean {
  return (
    Array.isArray(json) || isCaseJson(json) || (isRecord(json) && ('notes' in json || 'currency' in json))
  );
}

@Injectable()
export class BiddingService {
  constructor(
    private readonly database: Database,
    private readonly writer: BidWriter,
    private readonly bulk: BulkWriter,
  ) {}

  /** Null values withdraw the unit. */
  change(caller: Identity, roundId: string, unit: string, values: BidValues | null): Promise<Receipt> {
    return this.writer.submit(roundId, caller, { unit, values, place: '' });
  }

  async placeMany(
    caller: Identity,
    roundId: string,
    upload: Upload,
    options: BidFileOptions,
    retry?: Retry,
  ): Promise<PlacedBids> {
    const { bids, notes } = await this.read(caller, roundId, upload, options);
    return this.bulk.submit(roundId, caller, toChanges(caller, bids), notes, retry);
  }

  private async read(
    caller: Identity,
    roundId: string,
    upload: Upload,
    options: BidFileOptions,
  ): Promise<ImportedBids> {
    if (upload.isJson) {
      const json = upload.json();
      if (!isForeignJson(json)) return { ...parseInput(manyBidsSchema, json ?? {}), notes: [] };
    }
    const { model, demandKind, periods, periodHours, currency, reservePrice } = await findRound(
      this.database,
      roundId,
    );
    return readBids(upload.bytes, {
      ...options,
      ...({ model, demandKind, periods, periodHours } as BidTerms),
      currency,
      bidder: caller.name,
      reservePrice: reservePrice.toNumber(),
    });
  }
}
