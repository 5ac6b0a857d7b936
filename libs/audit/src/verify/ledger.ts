import { type Award, type LedgerLine, Money, type SettlementResult, toMoney } from '@powergavel/contracts';
import { type Findings, quote } from './findings';

export type Payee = Omit<LedgerLine, 'entry'>;

/** An entry, by the payee's line. The buyer pays unless a bidder is named. */
export type Entry = Payee & { payer?: string };

/** Every line follows from the settlement's stated means, or from the awards, so it must be exact. */
export function checkLedger(
  result: SettlementResult,
  awards: Award[],
  currency: string,
  findings: Findings,
): void {
  const payees = result.bidders.map(({ bidder, payment }, index): Payee => ({
    account: 'bidder',
    bidder,
    amount: result.basis === 'expected' ? awards[index].payment : toMoney(payment.mean, currency),
  }));
  payees.push({
    account: 'backstop',
    bidder: null,
    amount: toMoney(result.totals.backstopCost.mean, currency),
  });
  const { fallbackCost } = result.totals;
  if (fallbackCost)
    payees.push({ account: 'fallback', bidder: null, amount: toMoney(fallbackCost.mean, currency) });
  checkEntries(result.ledger, payees, currency, findings);
}

export function checkEntries(
  ledger: LedgerLine[],
  payees: Entry[],
  currency: string,
  findings: Findings,
): void {
  if (ledger.length !== 2 * payees.length) {
    return findings.add('ledger', '', `has ${ledger.length} lines, but should have ${2 * payees.length}`);
  }
  payees.forEach((payee, index) => {
    const payer: Payee = {
      account: payee.payer === undefined ? 'buyer' : 'bidder',
      bidder: payee.payer ?? null,
      amount: toMoney(new Money(payee.amount).negated(), currency),
    };
    [payer, payee].forEach((right, side) => {
      const line = 2 * index + side;
      const here = findings
        .at(`[${line}]`)
        .about(`the entry for ${payee.bidder === null ? `the ${payee.account}` : quote(payee.bidder)}`);
      here.expectSame('ledger', 'entry', ledger[line].entry, index + 1);
      for (const field of ['account', 'bidder', 'amount'] as const) {
        here.expectSame('ledger', field, ledger[line][field], right[field]);
      }
    });
  });
}
