import {
  bidIssues,
  type BidTerms,
  bidTermsOf,
  type Bundle,
  checkInput,
  type Receipt,
  unitKey,
  unitLimitOf,
  unitRefSchema,
} from '@powergavel/contracts';
import { type Findings, quote, unitName } from './findings';
import { sameJson } from './shape';

type ClearedBid = Bundle['bids'][number];

/** Each unit's receipt of the highest revision, by `unitKey`. */
export function lastRevisions(receipts: Receipt[]): Map<string, Receipt> {
  const last = new Map<string, Receipt>();
  for (const receipt of receipts) {
    const key = unitKey(receipt.statement);
    if (receipt.statement.revision > (last.get(key)?.statement.revision ?? 0)) last.set(key, receipt);
  }
  return last;
}

/** The bids that were cleared are exactly the last revisions that stand, and the terms allow them. */
export function checkBids(bundle: Bundle, findings: Findings): void {
  checkSequence(bundle.receipts, findings);
  const last = lastRevisions(bundle.receipts);
  bundle.bids.forEach((bid, index) => {
    const here = findings.at(`bids[${index}]`).about(unitName(bid));
    checkAgainstReceipt(bid, last.get(unitKey(bid)), here);
    checkAllowed(bid, bidTermsOf(bundle.terms), here);
    if (index > 0 && unitKey(bundle.bids[index - 1]) >= unitKey(bid)) {
      here.add('bid-invalid', '', 'repeats a unit or is out of canonical order');
    }
  });

  const cleared = new Set(bundle.bids.map(unitKey));
  for (const [key, { statement }] of last) {
    if (statement.action === 'place' && !cleared.has(key)) {
      findings.add(
        'bid-dropped',
        'bids',
        `lacks ${unitName(statement)}, whose revision ${statement.revision} stood at the close`,
      );
    }
  }
  checkCounts(bundle, findings);
}

function checkSequence(receipts: Receipt[], findings: Findings): void {
  const seen = new Map<string, number>();
  receipts.forEach(({ statement }, index) => {
    const next = (seen.get(unitKey(statement)) ?? 0) + 1;
    findings
      .about(unitName(statement))
      .expectSame('revision-sequence', `receipts[${index}].statement.revision`, statement.revision, next);
    seen.set(unitKey(statement), statement.revision);
  });
}

function checkAgainstReceipt(bid: ClearedBid, last: Receipt | undefined, findings: Findings): void {
  if (!last || bid.revision > last.statement.revision) {
    findings.add('bid-unreceipted', '', `was cleared, but revision ${bid.revision} has no receipt`);
  } else if (last.statement.action === 'withdraw') {
    findings.add('bid-superseded', '', `was cleared, but revision ${last.statement.revision} withdrew it`);
  } else if (bid.revision < last.statement.revision) {
    findings.add(
      'bid-superseded',
      'revision',
      `is ${bid.revision}, but the last is ${last.statement.revision}`,
    );
  } else if (!sameJson(bid.values, last.opening.values)) {
    findings.add('bid-altered', 'values', `are not those of the receipt for revision ${bid.revision}`);
  }
}

function checkAllowed({ bidder, unit, values }: ClearedBid, terms: BidTerms, findings: Findings): void {
  const names = checkInput(unitRefSchema, { bidder, unit });
  if (!names.ok) for (const { field, message } of names.issues) findings.add('bid-invalid', field, message);
  for (const { field, message } of bidIssues(values, terms, 'values.'))
    findings.add('bid-invalid', field, message);
}

function checkCounts({ bids, terms }: Bundle, findings: Findings): void {
  const limit = unitLimitOf(terms);
  findings.expect(bids.length <= limit.most, 'bid-invalid', 'bids', `is past the limit of ${limit.words}`);
  const counts = new Map<string, number>();
  for (const { bidder } of bids) counts.set(bidder, (counts.get(bidder) ?? 0) + 1);
  for (const [bidder, count] of counts) {
    if (count <= terms.maxUnitsPerBidder) continue;
    findings.add(
      'bid-invalid',
      'bids',
      `holds ${count} units of ${quote(bidder)}, but the terms allow ${terms.maxUnitsPerBidder}`,
    );
  }
}
