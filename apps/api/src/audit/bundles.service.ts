import { createPublicKey } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { describePublicKey, Keyring } from '@powergavel/audit';
import type { Identity, PublicKey, SignedOutcome } from '@powergavel/contracts';
import { Database, type RoundRow } from '@powergavel/database';
import { openReceipt, openStandingBids, recordEvent, Refusal } from '@powergavel/rounds';
import { findRound } from '../rounds/round-queries';

const REVISIONS_PER_QUERY = 2_000;

/** The members of a JSON object, from values that are JSON text already. */
function members(fields: Record<string, string>): string {
  return Object.entries(fields)
    .map(([name, json]) => `"${name}":${json}`)
    .join(',');
}

async function* list(name: string, items: AsyncIterable<string>): AsyncIterable<string> {
  let separator = '';
  yield `,"${name}":[`;
  for await (const item of items) {
    yield separator + item;
    separator = ',';
  }
  yield ']';
}

/** Writes the audit bundle piece by piece, since a round may hold more revisions than fit in memory. */
@Injectable()
export class BundlesService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
  ) {}

  async publicKeys(): Promise<PublicKey[]> {
    const rows = await this.database.serverKey.findMany({ orderBy: [{ createdAt: 'asc' }, { id: 'asc' }] });
    return rows.flatMap(({ publicKey }) =>
      publicKey ? [describePublicKey(createPublicKey(publicKey))] : [],
    );
  }

  async bundle(caller: Identity, roundId: string): Promise<AsyncIterable<string>> {
    const round = await findRound(this.database, roundId);
    if (round.status !== 'cleared') {
      throw new Refusal(
        'forbidden',
        `The bundle opens the bids, which stay sealed unless the round clears. It is ${round.status}.`,
      );
    }
    const head = await this.head(round);
    await recordEvent(this.database, 'bundle.read', { actor: caller.name, roundId });
    return this.document(head, round);
  }

  private async *document(head: string, round: RoundRow): AsyncIterable<string> {
    yield `{${head}`;
    yield* list('receipts', this.receipts(round));
    yield* list('settlements', this.settlements(round.id));
    yield '}';
  }

  private async head({ id: roundId, name }: RoundRow): Promise<string> {
    const where = { roundId };
    const [terms, close, outcome, bids, keys] = await Promise.all([
      this.database.terms.findUniqueOrThrow({ where }),
      this.database.close.findUniqueOrThrow({ where }),
      this.database.outcome.findUniqueOrThrow({ where }),
      openStandingBids(this.database, this.keyring, roundId),
      this.publicKeys(),
    ]);
    return members({
      format: '"powergavel.audit"',
      version: '1',
      round: JSON.stringify({ id: roundId, name }),
      engine: JSON.stringify((JSON.parse(outcome.signed) as SignedOutcome).statement.engine),
      keys: JSON.stringify(keys),
      terms: terms.document,
      statements: `{${members({ close: close.signed, outcome: outcome.signed })}}`,
      bids: JSON.stringify(bids),
      outcome: outcome.document,
      plans: outcome.plans,
    });
  }

  private async *receipts({ id: roundId, termsHash, revisionCount }: RoundRow): AsyncIterable<string> {
    for (let from = 0; from < revisionCount; from += REVISIONS_PER_QUERY) {
      const rows = await this.database.bidRevision.findMany({
        where: { roundId, leafIndex: { gte: from, lt: from + REVISIONS_PER_QUERY } },
        orderBy: { leafIndex: 'asc' },
      });
      for (const row of rows) yield JSON.stringify(openReceipt(this.keyring, row, termsHash));
    }
  }

  private async *settlements(roundId: string): AsyncIterable<string> {
    const settled = await this.database.settlement.findMany({
      where: { roundId, status: 'settled' },
      orderBy: { number: 'asc' },
      select: { id: true },
    });
    for (const { id } of settled) {
      const { document, signed, settlement } = await this.database.settlementResult.findUniqueOrThrow({
        where: { settlementId: id },
        select: { document: true, signed: true, settlement: { select: { request: true } } },
      });
      yield `{${members({ id: JSON.stringify(id), request: settlement.request, result: document, signed })}}`;
    }
  }
}
