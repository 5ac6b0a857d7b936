import type { Keyring } from '@powergavel/audit';
import { InputError, Money, MW_TOLERANCE } from '@powergavel/contracts';
import type { RawSql } from '@powergavel/database';
import { type LockedRound, Refusal } from '@powergavel/rounds';

/** Longer than any sum, so that its length says nothing of its digits. */
const PADDED_LENGTH = 100;

export type Megawatts = InstanceType<typeof Money>;

interface AdmissionRow {
  bidder: string;
  maxMW: number | null;
  keyId: string | null;
  bytes: Uint8Array | null;
}

/**
 * Who may bid in a round, and how much pMax each capped bidder has on offer. That sum is kept, sealed, so that a bid
 * need not open all its bidder's others. It is a decimal, so that no number of revisions makes it drift.
 */
export class AdmittedOffers {
  private readonly changed = new Map<string, Megawatts>();

  private constructor(
    private readonly keyring: Keyring,
    private readonly round: LockedRound,
    private readonly rows: Map<string, AdmissionRow>,
  ) {}

  static async read(
    database: RawSql,
    keyring: Keyring,
    round: LockedRound,
    bidders: string[],
  ): Promise<AdmittedOffers> {
    const rows = round.restricted
      ? await database.$queryRaw<AdmissionRow[]>`
          SELECT bidder, max_mw AS "maxMW", sealing_key_id AS "keyId", sealed_offer AS bytes
          FROM admissions WHERE round_id = ${round.id}::uuid AND bidder = ANY(${bidders})`
      : [];
    return new AdmittedOffers(keyring, round, new Map(rows.map((row) => [row.bidder, row])));
  }

  require(bidder: string): void {
    if (this.round.restricted && !this.rows.has(bidder))
      throw new Refusal('forbidden', 'This account is not admitted to the round. Ask its operator.');
  }

  /** Where it throws, nothing has changed. */
  add(bidder: string, amounts: Megawatts[]): void {
    const row = this.rows.get(bidder);
    if (!row?.maxMW) return;
    const offer = Money.sum(this.offerOf(row), ...amounts);
    if (offer.minus(row.maxMW).greaterThan(MW_TOLERANCE)) {
      const message = `would take the pMax of your units past your cap of ${row.maxMW} MW in this round`;
      throw new InputError([{ field: 'pMax', message }]);
    }
    this.changed.set(bidder, offer);
  }

  async write(transaction: RawSql): Promise<void> {
    await Promise.all(
      [...this.changed].map(([bidder, offer]) => {
        const { keyId, bytes } = this.keyring.seal(
          String(offer).padEnd(PADDED_LENGTH),
          this.contextOf(bidder),
        );
        return transaction.$queryRaw`
          UPDATE admissions SET sealing_key_id = ${keyId}, sealed_offer = ${bytes}
          WHERE round_id = ${this.round.id}::uuid AND bidder = ${bidder}`;
      }),
    );
  }

  private offerOf({ bidder, keyId, bytes }: AdmissionRow): Megawatts {
    const stored = keyId && bytes ? this.keyring.open({ keyId, bytes }, this.contextOf(bidder)).trim() : 0;
    return this.changed.get(bidder) ?? new Money(stored);
  }

  private contextOf(bidder: string): object {
    return { purpose: 'offer', roundId: this.round.id, bidder };
  }
}
