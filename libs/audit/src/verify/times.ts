import { type Bundle, timeSchema } from '@powergavel/contracts';
import { type Findings, quote, unitName } from './findings';

/** Milliseconds, or NaN after a finding. NaN is neither before nor after any time, so it is reported once. */
function readTime(text: string, field: string, findings: Findings): number {
  if (timeSchema.safeParse(text).success) return Date.parse(text);
  findings.add('malformed', field, `is ${quote(text)}, which is not a time with its zone`);
  return NaN;
}

/** Bids come before the deadline and the close, the close before the outcome, and that before its settlements. */
export function checkTimes({ terms, statements, receipts, settlements }: Bundle, findings: Findings): void {
  const deadline = terms.closesAt === null ? Infinity : readTime(terms.closesAt, 'terms.closesAt', findings);
  const closed = readTime(
    statements.close.statement.closedAt,
    'statements.close.statement.closedAt',
    findings,
  );
  const opened = terms.opensAt === undefined ? -Infinity : Date.parse(terms.opensAt);
  receipts.forEach(({ statement }, index) => {
    const field = `receipts[${index}].statement.receivedAt`;
    const here = findings.about(unitName(statement));
    const received = readTime(statement.receivedAt, field, here);
    if (received < opened) here.add('bid-early', field, `is before the round opened, ${terms.opensAt}`);
    if (received > deadline) here.add('bid-late', field, `is after the deadline, ${terms.closesAt}`);
    else if (received > closed) here.add('bid-late', field, 'is after the close');
  });

  const clearedField = 'statements.outcome.statement.clearedAt';
  const cleared = readTime(statements.outcome.statement.clearedAt, clearedField, findings);
  if (cleared < closed) findings.add('time-order', clearedField, 'is before the close');
  settlements.forEach(({ signed }, index) => {
    const field = `settlements[${index}].signed.statement.settledAt`;
    if (readTime(signed.statement.settledAt, field, findings) < cleared) {
      findings.add('time-order', field, 'is before the round was cleared');
    }
  });
}
