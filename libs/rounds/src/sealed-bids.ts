import { type Keyring, receiptLeaf, receiptStatement } from '@powergavel/audit';
import {
  type BidTerms,
  type Bundle,
  LIMITS,
  type Opening,
  type Receipt,
  sortBids,
} from '@powergavel/contracts';
import type { RevisionRow, Transaction } from '@powergavel/database';
import { longestOpening } from './opening-length';
import { type RevisionKey, standingRevisions } from './revisions';

/** A withdrawal's opening is its salt alone, and always of one length. */
const NO_PADDING = 0;

function sealingContext({ roundId, bidder, unit, revision }: RevisionKey & { roundId: string }): object {
  return { purpose: 'bid', roundId, bidder, unit, revision };
}

export function sealRevision(
  keyring: Keyring,
  terms: BidTerms,
  receipt: Receipt,
  apiKeyId: string,
): Omit<RevisionRow, 'leafIndex'> {
  const { roundId, bidder, unit, revision, action, receivedAt, commitment } = receipt.statement;
  const sealed = keyring.seal(
    JSON.stringify(receipt.opening).padEnd(action === 'place' ? longestOpening(terms) : NO_PADDING),
    sealingContext(receipt.statement),
  );
  return {
    roundId,
    bidder,
    unit,
    revision,
    leafHash: receiptLeaf(receipt.statement) as Uint8Array<ArrayBuffer>,
    action,
    receivedAt: new Date(receivedAt),
    apiKeyId,
    sealingKeyId: sealed.keyId,
    sealed: sealed.bytes as Uint8Array<ArrayBuffer>,
    commitment,
    signingKeyId: receipt.keyId,
    signature: receipt.signature,
  };
}

function openRevision(keyring: Keyring, row: RevisionRow): Opening {
  return JSON.parse(keyring.open({ keyId: row.sealingKeyId, bytes: row.sealed }, sealingContext(row)));
}

/** The receipt that was issued for this revision, values and salt included. */
export function openReceipt(keyring: Keyring, row: RevisionRow, termsHash: string): Receipt {
  const { roundId, bidder, unit, revision, action, commitment, signature } = row;
  const receivedAt = row.receivedAt.toISOString();
  return {
    statement: receiptStatement({
      roundId,
      termsHash,
      bidder,
      unit,
      revision,
      action,
      receivedAt,
      commitment,
    }),
    keyId: row.signingKeyId,
    signature,
    opening: openRevision(keyring, row),
  };
}

/** The bids that the auction is cleared on, in canonical order. */
export async function openStandingBids(
  database: Transaction,
  keyring: Keyring,
  roundId: string,
): Promise<Bundle['bids']> {
  const rows = await standingRevisions(database, { roundId, take: LIMITS.unitsPerRound });
  return sortBids(rows).map((row) => {
    const { values } = openRevision(keyring, row);
    if (!values) throw new Error('a withdrawal is stored as a bid');
    return { bidder: row.bidder, unit: row.unit, revision: row.revision, values };
  });
}
