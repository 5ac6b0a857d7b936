import {
  type Bundle,
  type Receipt,
  receiptSchema,
  type ReceiptStatement,
  unitKey,
} from '@powergavel/contracts';
import { canonicalJson } from '../canonical';
import { lastRevisions } from './bids';
import { type Findings, unitName } from './findings';
import type { Fate, ReceiptFate, ReceiptName } from './report';
import { type Document, readDocument, sameJson } from './shape';
import type { Signers } from './signers';
import { checkReceipt } from './statements';

export interface HeldReceipt extends Document<Receipt> {
  findings: Findings;
}

/** The receipts in a file that a bidder kept: one receipt, a list of them, or a `{receipts: [...]}` answer. */
export function readHeldReceipts(file: unknown, findings: Findings): HeldReceipt[] {
  const answered = (file as { receipts?: unknown } | null | undefined)?.receipts;
  if (Array.isArray(answered)) return readList(answered, findings.at('receipts'));
  return Array.isArray(file) ? readList(file, findings) : readOne(file, findings);
}

function readList(inputs: unknown[], findings: Findings): HeldReceipt[] {
  findings.expect(inputs.length > 0, 'malformed', '', 'must not be empty');
  return inputs.flatMap((input, index) => readOne(input, findings.at(`[${index}]`)));
}

function readOne(input: unknown, findings: Findings): HeldReceipt[] {
  const receipt = readDocument(receiptSchema, input, findings);
  return receipt ? [{ ...receipt, findings: findings.about(unitName(receipt.value.statement)) }] : [];
}

export function receiptName({ roundId, bidder, unit, revision }: ReceiptStatement): ReceiptName {
  return { roundId, bidder, unit, revision };
}

/** What became of receipts that were kept outside the bundle. */
export function traceReceipts(held: HeldReceipt[], bundle: Bundle, signers: Signers): ReceiptFate[] {
  if (held.length === 0) return [];
  const leaves = new Set(bundle.receipts.map(({ statement }) => canonicalJson(statement)));
  const last = lastRevisions(bundle.receipts);
  const cleared = new Map(bundle.bids.map((bid) => [unitKey(bid), bid]));

  function fateOf({ value: { statement, opening }, asWritten, findings }: HeldReceipt): Fate {
    const omitted = (cause: string): Fate => {
      findings.add('receipt-omitted', '', `is authentic, but revision ${statement.revision} ${cause}`);
      return 'omitted';
    };
    if (!checkReceipt(asWritten, signers, findings)) return 'invalid';
    if (statement.roundId !== bundle.round.id) {
      findings.add('round-mismatch', 'statement.roundId', 'names another round than the bundle');
      return 'invalid';
    }
    if (statement.termsHash !== bundle.statements.close.statement.termsHash) {
      findings.add('terms-hash', 'statement.termsHash', 'covers other terms than the round was closed under');
    }
    if (!leaves.has(canonicalJson(statement))) return omitted("is not among the bundle's revisions");

    const final = last.get(unitKey(statement))!.statement;
    const bid = cleared.get(unitKey(statement));
    if (final.revision > statement.revision) return final.action === 'withdraw' ? 'withdrawn' : 'superseded';
    if (statement.action === 'withdraw')
      return bid ? omitted('was ignored: the unit was cleared') : 'withdrawn';
    return bid && sameJson(bid.values, opening.values)
      ? 'counted'
      : omitted('is not among the bids that were cleared');
  }

  return held.map((receipt) => {
    const { statement } = receipt.value;
    const lastRevision = last.get(unitKey(statement))?.statement.revision ?? null;
    return { ...receiptName(statement), fate: fateOf(receipt), lastRevision };
  });
}
