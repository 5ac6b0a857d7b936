import type { BidValues } from '@powergavel/contracts';
import { Findings } from './findings';
import { readHeldReceipts } from './held-receipts';
import type { Finding } from './report';
import { failSafely, hashOrNull, sameJson } from './shape';
import { Signers } from './signers';
import { checkReceipt } from './statements';

export interface SentBids {
  roundId: string;
  /** The round's whole terms, as the server gave them. */
  terms: unknown;
  bidder: string;
  units: Map<string, BidValues>;
}

/** What is wrong with the answer to some bids. Each needs one receipt, signed by one of `keys`, for just what was sent. */
export function checkNewReceipts(answer: unknown, sent: SentBids, keys: string[]): Finding[] {
  const findings = new Findings();
  failSafely(findings, () => {
    const signers = new Signers(keys, findings.at('keys'));
    const termsHash = hashOrNull(sent.terms);
    const awaited = new Map(sent.units);
    for (const { asWritten: receipt, findings: here } of readHeldReceipts(answer, findings)) {
      const { statement, opening } = receipt;
      checkReceipt(receipt, signers, here);
      here.expectSame('round-mismatch', 'statement.roundId', statement.roundId, sent.roundId);
      here.expect(
        statement.termsHash === termsHash,
        'terms-hash',
        'statement.termsHash',
        "covers other terms than the round's",
      );
      here.expectSame('commitment', 'statement.bidder', statement.bidder, sent.bidder);
      const values = awaited.get(statement.unit);
      here.expect(
        values !== undefined && sameJson(opening.values, values),
        'commitment',
        'opening.values',
        'are not those that were sent',
      );
      awaited.delete(statement.unit);
    }
    for (const unit of awaited.keys())
      findings.add('receipt-omitted', 'receipts', `has none for the unit ${JSON.stringify(unit)}`);
  });
  return findings.all;
}
