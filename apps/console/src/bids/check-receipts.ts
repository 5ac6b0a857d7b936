import { answerOf, type ApiClient, ApiError } from '@powergavel/client';
import {
  checkInput,
  type InclusionProof,
  type Receipt,
  receiptSchema,
  type Round,
} from '@powergavel/contracts';
import { publicKeys } from '../api/queries';
import { importSigningKey, isIncluded, opensCommitment, signerOf, type SigningKey } from './receipt-crypto';

export const CHECKS = {
  terms: 'It is for this round and these terms',
  commitment: 'It commits to the values that it shows',
  signature: 'The server signed it',
  inclusion: 'It is in the list of bids fixed at the close',
  close: 'The server signed that list',
};

export interface Verdict {
  receipt: Receipt;
  /** The last two checks are absent until the round has closed. */
  passed: Partial<Record<keyof typeof CHECKS, boolean>>;
  signer?: string;
  /** The Merkle root of the list of bids. */
  root?: string;
}

/** The server has no proof for a bid that it left out: that is a failed check, not a failure to check. */
async function proofOf(
  api: ApiClient,
  round: Round,
  { statement }: Receipt,
): Promise<InclusionProof | undefined> {
  try {
    const params = { path: { id: round.id, unit: statement.unit }, query: { revision: statement.revision } };
    return await answerOf(api.GET('/v1/rounds/{id}/bids/{unit}/proof', { params }));
  } catch (error) {
    if (error instanceof ApiError && error.status === 404) return undefined;
    throw error;
  }
}

export function hasFixedBids({ status }: Round): boolean {
  return status !== 'open' && status !== 'cancelled';
}

async function checkReceipt(
  api: ApiClient,
  round: Round,
  receipt: Receipt,
  keys: SigningKey[],
): Promise<Verdict> {
  const isOfRound = ({ roundId, termsHash }: { roundId: string; termsHash: string }): boolean =>
    roundId === round.id && termsHash === round.termsHash;
  const signer = await signerOf(receipt, keys);
  const passed = {
    terms: isOfRound(receipt.statement),
    commitment: await opensCommitment(receipt),
    signature: signer !== undefined,
  };
  if (!hasFixedBids(round)) return { receipt, passed, signer };

  const proof = await proofOf(api, round, receipt);
  if (!proof) return { receipt, passed: { ...passed, inclusion: false }, signer };
  const inclusion = await isIncluded(receipt, proof);
  const close = isOfRound(proof.close.statement) && (await signerOf(proof.close, keys)) !== undefined;
  return { receipt, passed: { ...passed, inclusion, close }, signer, root: proof.close.statement.root };
}

const CHECKED_AT_ONCE = 6;

export async function checkReceipts(api: ApiClient, round: Round, receipts: Receipt[]): Promise<Verdict[]> {
  const keys = await Promise.all((await publicKeys(api)).map(importSigningKey));
  const verdicts: Verdict[] = [];
  for (let first = 0; first < receipts.length; first += CHECKED_AT_ONCE) {
    const some = receipts.slice(first, first + CHECKED_AT_ONCE);
    verdicts.push(...(await Promise.all(some.map((receipt) => checkReceipt(api, round, receipt, keys)))));
  }
  return verdicts;
}

/** Reads a saved receipt, a list of them, or the API's answer to many bids. */
export async function readReceipts(file: File, bidder: string): Promise<Receipt[]> {
  const saved = await new Response(file).json().catch(() => null);
  const checked = checkInput(receiptSchema.array().min(1), [saved?.receipts ?? saved].flat());
  if (!checked.ok) throw new Error(`${file.name} is not a receipt.`);
  const foreign = checked.value.find(({ statement }) => statement.bidder !== bidder);
  if (foreign)
    throw new Error(
      `That receipt belongs to ${foreign.statement.bidder}. Only its own bidder can get its proof.`,
    );
  return checked.value;
}
