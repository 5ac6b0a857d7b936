import type { BidValues, Opening, Receipt, ReceiptStatement } from '@powergavel/contracts';
import { canonicalJson, hashJson } from './canonical';
import type { Keyring } from './keyring';
import { leafHash } from './merkle';
import { freshBytes } from './random';

type Subject = Pick<ReceiptStatement, 'roundId' | 'termsHash' | 'bidder' | 'unit' | 'revision'>;

export function commitmentOf(
  { roundId, termsHash, bidder, unit, revision }: Subject,
  { values, salt }: Opening,
): string {
  return hashJson({ roundId, termsHash, bidder, unit, revision, values, salt });
}

export function receiptStatement(fields: Omit<ReceiptStatement, 'type' | 'version'>): ReceiptStatement {
  return { type: 'powergavel.receipt', version: 1, ...fields };
}

/** `values` of null withdraws the unit. The salt keeps a commitment from being matched against guessed values. */
export function issueReceipt(
  keyring: Keyring,
  subject: Subject,
  values: BidValues | null,
  receivedAt: string,
): Receipt {
  const opening = { values, salt: freshBytes(32).toString('base64url') };
  const action = values ? 'place' : 'withdraw';
  const commitment = commitmentOf(subject, opening);
  return { ...keyring.sign(receiptStatement({ ...subject, action, receivedAt, commitment })), opening };
}

export function receiptLeaf(statement: ReceiptStatement): Buffer {
  return leafHash(Buffer.from(canonicalJson(statement)));
}
