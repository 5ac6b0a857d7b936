import { type Bundle, Money, MW_TOLERANCE } from '@powergavel/contracts';
import { type Findings, quote } from './findings';

/** Where the round was closed with a list of bidders, nobody else has a receipt, and each kept within its cap. */
export function checkAdmission({ admission, receipts, bids }: Bundle, findings: Findings): void {
  if (!admission) return;
  const caps = new Map(admission.bidders.map(({ name, maxMW }) => [name, maxMW ?? Infinity]));
  for (const bidder of new Set(receipts.map(({ statement }) => statement.bidder)))
    findings.expect(
      caps.has(bidder),
      'admission',
      'receipts',
      `has a bid of ${quote(bidder)}, who was not admitted`,
    );
  const offers = new Map<string, InstanceType<typeof Money>>();
  for (const { bidder, values } of bids) offers.set(bidder, Money.sum(offers.get(bidder) ?? 0, values.pMax));
  for (const [bidder, offer] of offers) {
    const cap = caps.get(bidder) ?? Infinity;
    if (offer.minus(cap).greaterThan(MW_TOLERANCE))
      findings.add(
        'admission',
        'bids',
        `has ${offer.toFixed()} MW of ${quote(bidder)}, whose cap is ${cap} MW`,
      );
  }
}

/** A round is void exactly where its awards come to more than its budget, and then nothing is settled. */
export function checkBudget({ terms, outcome, statements, settlements }: Bundle, findings: Findings): void {
  const total = outcome.awards.reduce((sum, { payment }) => sum.plus(payment), new Money(0));
  const isVoid = statements.outcome.statement.void ?? false;
  const isOver = terms.budget !== undefined && total.greaterThan(terms.budget);
  findings.expect(
    isVoid === isOver,
    'budget',
    'statements.outcome.statement.void',
    `is ${isVoid}, but the awards come to ${total.toFixed()} and the budget is ${terms.budget ?? 'not set'}`,
  );
  findings.expect(
    !isVoid || settlements.length === 0,
    'budget',
    'settlements',
    'must be empty in a void round',
  );
}
