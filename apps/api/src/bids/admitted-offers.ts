import type { Keyring } from '@powergavel/audit';
import { InputError, Money, MW_TOLERANCE } from '@powergavel/contracts';
import type { RawSql } from '@powergavel/database';
import { type LockedRound, Refusal } from '@powergavel/rounds';

/** Longer than any offer, so that its length says nothing of its digits. */
const PADDED_LENGTH = 200;

export type Megawatts = InstanceType<typeof Money>;

/** A capped bidder's standing bids: the sum of their pMax, and the root of the keys that placed them. */
interface Offer {
  mw: Megawatts;
  rootKeyId?: string;
}

/** What one request does to a bidder's offer. */
export interface OfferChange {
  amounts: Megawatts[];
  /** Absent where it only withdraws. */
  placedBy?: string;
  /** Whether any bid that stood before it still does. */
  keepsAny: boolean;
}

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
  private readonly changed = new Map<string, Offer>();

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
  add(bidder: string, { amounts, placedBy, keepsAny }: OfferChange): void {
    const row = this.rows.get(bidder);
    if (!row?.maxMW) return;
    const before = this.offerOf(row);
    // An operator can invite itself into any account, and could find the sealed sum by trying bids against the cap.
    if (placedBy && keepsAny && placedBy !== before.rootKeyId) {
      throw new Refusal(
        'conflict',
        'Your account has a cap, and bids that a key of another invitation placed. Withdraw those, or replace them all in one request.',
      );
    }
    const mw = Money.sum(before.mw, ...amounts);
    if (mw.minus(row.maxMW).greaterThan(MW_TOLERANCE)) {
      const message = `would take the pMax of your units past your cap of ${row.maxMW} MW in this round`;
      throw new InputError([{ field: 'pMax', message }]);
    }
    this.changed.set(bidder, { mw, rootKeyId: placedBy ?? before.rootKeyId });
  }

  async write(transaction: RawSql): Promise<void> {
    await Promise.all(
      [...this.changed].map(([bidder, offer]) => {
        const { keyId, bytes } = this.keyring.seal(
          JSON.stringify(offer).padEnd(PADDED_LENGTH),
          this.contextOf(bidder),
        );
        return transaction.$queryRaw`
          UPDATE admissions SET sealing_key_id = ${keyId}, sealed_offer = ${bytes}
          WHERE round_id = ${this.round.id}::uuid AND bidder = ${bidder}`;
      }),
    );
  }

  private offerOf({ bidder, keyId, bytes }: AdmissionRow): Offer {
    const changed = this.changed.get(bidder);
    if (changed || !keyId || !bytes) return changed ?? { mw: new Money(0) };
    const { mw, rootKeyId } = JSON.parse(this.keyring.open({ keyId, bytes }, this.contextOf(bidder)));
    return { mw: new Money(mw), rootKeyId };
  }

  private contextOf(bidder: string): object {
    return { purpose: 'offer', roundId: this.round.id, bidder };
  }
}
