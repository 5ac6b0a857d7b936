import { hash, randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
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
import { demandProfile } from '@powergavel/mechanism';
import { WorkQueue } from '@powergavel/queue';
import { admit, type ListedTerms, recordEvent } from '@powergavel/rounds';
import type { Upload } from '../http/bodies';
import { Idempotency, type Retry } from '../http/idempotency';
import { storable } from '../http/paging';
import { termsWithLoadFile } from './load-file-terms';
import { toRound } from './round-queries';

/** Null where none of them is set. */
function jsonOfSet(terms: object): string | null {
  const json = JSON.stringify(terms);
  return json === '{}' ? null : json;
}

async function store(
  transaction: Transaction,
  caller: Identity,
  { name, bidders, ...asked }: NewRound,
): Promise<Round> {
  const id = randomUUID();
  const closesAt = asked.closesAt ? new Date(asked.closesAt) : null;
  if (closesAt && closesAt <= (await databaseTime(transaction))) {
    throw new InputError([{ field: 'closesAt', message: 'must be in the future' }]);
  }
  const terms: RoundTerms = { ...asked, seed: asked.seed ?? id, closesAt: closesAt?.toISOString() ?? null };
  const document = canonicalJson(terms);
  const termsHash = hash('sha256', document);
  const { demand, description, fallbacks } = terms;
  const { opensAt, startsAt, timeZone, basis, budget, effort } = terms;
  const row = await transaction.round.create({
    data: {
      id,
      name,
      model: terms.model,
      periods: terms.periods,
      periodHours: terms.periodHours,
      discount: terms.discount,
      currency: terms.currency,
      maxUnitsPerBidder: terms.maxUnitsPerBidder,
      closesAt,
      termsHash,
      reservePrice: String(terms.reservePrice),
      demandKind: demand.kind,
      opensAt: opensAt === undefined ? null : storable(opensAt),
      restricted: bidders !== undefined,
      listedTerms: jsonOfSet({ opensAt, startsAt, timeZone, basis, budget, effort } satisfies ListedTerms),
      terms: {
        create: {
          document,
          demandProfile: JSON.stringify(demandProfile(demand)),
          details: jsonOfSet({ description, fallbacks }),
        },
      },
    },
  });
  // Before the round's own event, whose notice goes to those who are admitted by then.
  if (bidders) await admit(transaction, id, bidders, caller.name);
  await recordEvent(transaction, 'round.created', { actor: caller.name, roundId: id, name, termsHash });
  return toRound(row, caller);
}

@Injectable()
export class RoundOpener {
  constructor(
    private readonly idempotency: Idempotency,
    private readonly queue: WorkQueue,
  ) {}

  async open(caller: Identity, upload: Upload, options: DemandReadOptions, retry?: Retry): Promise<Round> {
    const input = upload.terms ? await termsWithLoadFile(upload.terms, upload.bytes, options) : upload.json();
    const asked = parseInput(newRoundSchema, input ?? {});
    const round = await this.idempotency.once(retry, (transaction) => store(transaction, caller, asked));
    if (round.closesAt) void this.queue.closeAt(round.id, new Date(round.closesAt));
    return round;
  }
}
