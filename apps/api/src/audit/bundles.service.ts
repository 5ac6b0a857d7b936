import { createPublicKey } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { describePublicKey, hashJson, Keyring } from '@powergavel/audit';
import type { Identity, PublicKey, SignedBalance, SignedOutcome } from '@powergavel/contracts';
import { Database, type RoundRow } from '@powergavel/database';
import { openReceipt, openStandingBids, openVoidOutcome, recordEvent, Refusal } from '@powergavel/rounds';
import { findRound } from '../rounds/round-queries';
import { balanceAfter, bookingsOf } from '../stretches/bookings';

const REVISIONS_PER_QUERY = 250;

/** The members of a JSON object, from values that are JSON text already. Those without one are left out. */
function members(fields: Record<string, string | null | undefined>): string {
  return Object.entries(fields)
    .filter(([, json]) => json)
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
    if (round.status === 'void' && caller.role !== 'auditor')
      throw new Refusal('forbidden', 'The bundle of a void round opens the bids, and is for auditors alone.');
    if (round.status !== 'cleared' && round.status !== 'void') {
      throw new Refusal(
        'forbidden',
        `The bundle opens the bids, which stay sealed unless the round clears. It is ${round.status}.`,
      );
    }
    // Listed first, so that the balance is of exactly these, whatever is booked while the bundle flows.
    const settled = await this.database.settlement.findMany({
      where: { roundId, status: 'settled' },
      orderBy: { number: 'asc' },
      select: { id: true, binding: true },
    });
    const head = await this.head(round, settled.filter(({ binding }) => binding).length);
    await recordEvent(this.database, 'bundle.read', { actor: caller.name, roundId });
    return this.document(head, round, settled);
  }

  private async *document(head: string, round: RoundRow, settled: { id: string }[]): AsyncIterable<string> {
    yield `{${head}`;
    yield* list('receipts', this.receipts(round));
    yield* list('settlements', this.settlements(settled));
    yield '}';
  }

  /** The balance after the first so many bookings, and the statement that signs it. */
  private async balance(round: RoundRow, count: number): Promise<{ balance: string; signed: string }> {
    const bookings = (await bookingsOf(this.database, round.id)).slice(0, count);
    const balance = await balanceAfter(this.database, round, bookings);
    const signed: SignedBalance = this.keyring.sign({
      type: 'powergavel.balance',
      version: 1,
      roundId: round.id,
      lastSettlementId: bookings[count - 1].id,
      balanceHash: hashJson(balance),
    });
    return { balance: JSON.stringify(balance), signed: JSON.stringify(signed) };
  }

  private async head(round: RoundRow, bookingCount: number): Promise<string> {
    const { id: roundId, name } = round;
    const booked = bookingCount > 0 ? await this.balance(round, bookingCount) : undefined;
    const where = { roundId };
    const [terms, close, outcome, bids, keys] = await Promise.all([
      this.database.terms.findUniqueOrThrow({ where }),
      this.database.close.findUniqueOrThrow({ where }),
      round.status === 'void'
        ? openVoidOutcome(this.database, this.keyring, roundId)
        : this.database.outcome.findUniqueOrThrow({ where }),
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
      statements: `{${members({ close: close.signed, outcome: outcome.signed, balance: booked?.signed })}}`,
      admission: close.admission,
      balance: booked?.balance,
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

  private async *settlements(settled: { id: string }[]): AsyncIterable<string> {
    for (const { id } of settled) {
      const { document, signed, settlement } = await this.database.settlementResult.findUniqueOrThrow({
        where: { settlementId: id },
        select: { document: true, signed: true, settlement: { select: { request: true } } },
      });
      yield `{${members({ id: JSON.stringify(id), request: settlement.request, result: document, signed })}}`;
    }
  }
}
