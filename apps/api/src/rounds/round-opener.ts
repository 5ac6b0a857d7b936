import { hash, randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { canonicalJson } from '@powergavel/audit';
import {
  type DemandReadOptions,
  type Identity,
  InputError,
  type NewRound,
  newRoundSchema,
  parseInput,
  type Round,
  type RoundTerms,
} from '@powergavel/contracts';
import { databaseTime, type Transaction } from '@powergavel/database';
import { readDemand } from '@powergavel/importers';
import { demandProfile } from '@powergavel/mechanism';
import { WorkQueue } from '@powergavel/queue';
import { recordEvent } from '@powergavel/rounds';
import { parseJson, type Upload } from '../http/bodies';
import { Idempotency, type Retry } from '../http/idempotency';
import { toRound } from './round-queries';

/** The terms beside a load file, which supplies what they leave out. */
const partialTermsSchema = z.looseObject({
  periodHours: z.number().positive().optional(),
  demand: z
    .strictObject({ kind: z.enum(['history', 'fitted']).optional(), levelCount: z.unknown().optional() })
    .optional(),
});

async function store(
  transaction: Transaction,
  caller: Identity,
  { name, ...asked }: NewRound,
): Promise<Round> {
  const id = randomUUID();
  const closesAt = asked.closesAt ? new Date(asked.closesAt) : null;
  if (closesAt && closesAt <= (await databaseTime(transaction))) {
    throw new InputError([{ field: 'closesAt', message: 'must be in the future' }]);
  }
  const terms: RoundTerms = { ...asked, seed: asked.seed ?? id, closesAt: closesAt?.toISOString() ?? null };
  const document = canonicalJson(terms);
  const termsHash = hash('sha256', document);
  const { demand, seed, ...shortTerms } = terms;
  const row = await transaction.round.create({
    data: {
      ...shortTerms,
      id,
      name,
      reservePrice: String(terms.reservePrice),
      demandKind: demand.kind,
      termsHash,
      terms: { create: { document, demandProfile: JSON.stringify(demandProfile(demand)) } },
    },
  });
  await recordEvent(transaction, 'round.created', { actor: caller.name, roundId: id, name, termsHash });
  return toRound({ ...row, participations: [] }, caller);
}

@Injectable()
export class RoundOpener {
  constructor(
    private readonly idempotency: Idempotency,
    private readonly queue: WorkQueue,
  ) {}

  async open(caller: Identity, upload: Upload, options: DemandReadOptions, retry?: Retry): Promise<Round> {
    const input = upload.terms ? await this.withLoadFile(upload, upload.terms, options) : upload.json();
    const asked = parseInput(newRoundSchema, input ?? {});
    const round = await this.idempotency.once(retry, (transaction) => store(transaction, caller, asked));
    if (round.closesAt) void this.queue.closeAt(round.id, new Date(round.closesAt));
    return round;
  }

  private async withLoadFile(
    file: Upload,
    termsJson: Uint8Array,
    options: DemandReadOptions,
  ): Promise<object> {
    const terms = parseInput(partialTermsSchema, parseJson(termsJson));
    const { series, periodHours } = await readDemand(file.bytes, {
      ...options,
      periodHours: terms.periodHours ?? options.periodHours,
    });
    return {
      periods: series.length,
      ...terms,
      periodHours,
      demand: { kind: 'history', ...terms.demand, series },
    };
  }
}
