import type { Keyring } from '@powergavel/audit';
import { ENGINE_VERSION, type PieceResult } from '@powergavel/compute';
import type { Database } from '@powergavel/database';

const sealingContext = (roundId: string, key: string): object => ({
  purpose: 'piece',
  roundId,
  engine: ENGINE_VERSION,
  key,
});

/** The finished pieces of clearings under way. They are sealed, because a plan's cost can give a bid away. */
export class PieceStore {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
  ) {}

  /** Those named in `keys`, or else all. */
  async load(roundId: string, keys?: string[]): Promise<Record<string, PieceResult>> {
    const rows = await this.database.clearingPiece.findMany({
      where: { roundId, engine: ENGINE_VERSION, key: { in: keys } },
    });
    return Object.fromEntries(
      rows.map(({ key, sealingKeyId, sealed }) => [
        key,
        JSON.parse(this.keyring.open({ keyId: sealingKeyId, bytes: sealed }, sealingContext(roundId, key))),
      ]),
    );
  }

  /** A piece that ran twice gave the same result, so the second is dropped; so is one that outlived its clearing. */
  async save(roundId: string, key: string, result: PieceResult): Promise<void> {
    const { keyId, bytes } = this.keyring.seal(JSON.stringify(result), sealingContext(roundId, key));
    await this.database.$executeRaw`
      INSERT INTO clearing_pieces (round_id, engine, key, sealing_key_id, sealed)
      SELECT id, ${ENGINE_VERSION}, ${key}, ${keyId}, ${bytes} FROM rounds
      WHERE id = ${roundId}::uuid AND status = 'clearing' FOR SHARE
      ON CONFLICT DO NOTHING`;
  }
}
