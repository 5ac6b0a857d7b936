// A void round's outcome is for auditors alone. It is sealed as the bids are, since its costs would give them away.
import type { Keyring } from '@powergavel/audit';
import type { Transaction } from '@powergavel/database';

/** Each in canonical JSON. */
export interface OutcomeDocuments {
  document: string;
  plans: string;
  signed: string;
}

const contextOf = (roundId: string): object => ({ purpose: 'void outcome', roundId });

export async function storeVoidOutcome(
  transaction: Transaction,
  keyring: Keyring,
  roundId: string,
  { document, plans, signed }: OutcomeDocuments,
): Promise<void> {
  // Canonical JSON holds no line break.
  const { keyId, bytes } = keyring.seal([document, plans, signed].join('\n'), contextOf(roundId));
  await transaction.voidOutcome.createMany({
    data: { roundId, sealingKeyId: keyId, sealed: new Uint8Array(bytes) },
  });
}

export async function openVoidOutcome(
  database: Transaction,
  keyring: Keyring,
  roundId: string,
): Promise<OutcomeDocuments> {
  const { sealingKeyId, sealed } = await database.voidOutcome.findUniqueOrThrow({ where: { roundId } });
  const [document, plans, signed] = keyring
    .open({ keyId: sealingKeyId, bytes: sealed }, contextOf(roundId))
    .split('\n');
  return { document, plans, signed };
}
