import { type InclusionProof, inclusionProofSchema, type ReceiptStatement } from '@powergavel/contracts';
import { rootFromPath } from '../merkle';
import { receiptLeaf } from '../receipts';
import { Findings } from './findings';
import { readHeldReceipts, receiptName } from './held-receipts';
import type { InclusionReport } from './report';
import { failSafely, readDocument } from './shape';
import { Signers } from './signers';
import { checkReceipt } from './statements';

function leadsToRoot(statement: ReceiptStatement, { leafIndex, auditPath, close }: InclusionProof): boolean {
  const { treeSize, root } = close.statement;
  return rootFromPath(receiptLeaf(statement), leafIndex, treeSize, auditPath) === root;
}

/**
 * Checks that a receipt is among the revisions that the server signed for at the close. It never throws.
 *
 * @param receipt A receipt as the API returned it, or a list or `{receipts: [...]}` answer that holds the one proven.
 * @param proof The answer of `GET /v1/rounds/:id/bids/:unit/proof`.
 * @param keys The server's public keys, in PEM. Neither a receipt nor a proof holds them.
 */
export function verifyInclusion(receipt: unknown, proof: unknown, keys: string[]): InclusionReport {
  const findings = new Findings();
  const report: InclusionReport = { ok: false, findings: findings.all, signers: [], inclusion: null };
  failSafely(findings, () => {
    const signers = new Signers(keys, findings.at('keys'));
    const held = readHeldReceipts(receipt, findings.at('receipt'));
    const path = readDocument(inclusionProofSchema, proof, findings.at('proof'))?.value;
    if (held.length === 0 || !path) return;

    const proven = held.find(({ value }) => leadsToRoot(value.statement, path));
    findings.expect(
      proven !== undefined,
      'proof-invalid',
      'proof',
      'does not lead from the receipt to the signed root',
    );
    signers.check(path.close, findings.at('proof.close'));
    const subject = proven ?? (held.length === 1 ? held[0] : undefined);
    if (subject) {
      const { statement } = subject.value;
      const { roundId, termsHash, treeSize, root, closedAt } = path.close.statement;
      const close = findings.at('proof.close.statement');
      checkReceipt(subject.asWritten, signers, subject.findings);
      close.expectSame('round-mismatch', 'roundId', roundId, statement.roundId);
      close.expectSame('terms-hash', 'termsHash', termsHash, statement.termsHash);
      if (proven)
        report.inclusion = { ...receiptName(statement), leafIndex: path.leafIndex, treeSize, root, closedAt };
    }
    report.signers = signers.list();
  });
  return { ...report, ok: findings.all.length === 0 };
}
