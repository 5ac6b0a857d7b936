import { Injectable } from '@nestjs/common';
import {
  type BidValues,
  type Identity,
  type ImportedBids,
  InputError,
  type InputIssue,
  manyBidsSchema,
  parseInput,
  type PlacedBids,
  type ReadOptions,
  type Receipt,
  type UnitBid,
} from '@powergavel/contracts';
import { Database } from '@powergavel/database';
import type { Upload } from '../http/bodies';
import { Idempotency, type Retry } from '../http/idempotency';
import { FileReader } from '../imports/file-reader';
import { findRound } from '../rounds/round-queries';
import type { Change } from './bid-book';
import { BidWriter } from './bid-writer';

/** More than the most units a round takes could need. Larger JSON is parsed off the event loop, as a file. */
const INLINE_JSON_BYTES = 2 * 1024 * 1024;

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

/** JSON in a shape of its own, which the file readers know: a bare list, or pglib-uc. */
function isForeignJson(json: unknown): boolean {
  return Array.isArray(json) || (typeof json === 'object' && json !== null && 'thermal_generators' in json);
}

@Injectable()
export class BiddingService {
  constructor(
    private readonly database: Database,
    private readonly writer: BidWriter,
    private readonly idempotency: Idempotency,
    private readonly files: FileReader,
  ) {}

  /** Null values withdraw the unit. */
  async change(caller: Identity, roundId: string, unit: string, values: BidValues | null): Promise<Receipt> {
    const [receipt] = await this.writer.submit(roundId, { caller, changes: [{ unit, values, place: '' }] });
    return receipt;
  }

  async placeMany(
    caller: Identity,
    roundId: string,
    upload: Upload,
    options: ReadOptions,
    retry?: Retry,
  ): Promise<PlacedBids> {
    const { bids, notes } = await this.read(caller, roundId, upload, options);
    const submission = { caller, changes: toChanges(caller, bids) };
    if (!retry) return { receipts: await this.writer.submit(roundId, submission), notes };
    return this.writer.submitAlone(
      roundId,
      submission,
      (receipts) => ({ receipts, notes }),
      (work) => this.idempotency.once(retry, work),
    );
  }

  private async read(
    caller: Identity,
    roundId: string,
    upload: Upload,
    options: ReadOptions,
  ): Promise<ImportedBids> {
    if (upload.isJson && upload.bytes.length <= INLINE_JSON_BYTES) {
      const json = upload.json();
      if (!isForeignJson(json)) return { ...parseInput(manyBidsSchema, json ?? {}), notes: [] };
    }
    const { reservePrice } = await findRound(this.database, roundId);
    return this.files.bids(upload, {
      ...options,
      bidder: caller.name,
      reservePrice: reservePrice.toNumber(),
    });
  }
}
