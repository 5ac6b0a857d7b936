import type { Identity, Outcome, SettlementResult, Settlement, VisibleOutcome } from '@powergavel/contracts';

export function maySee(caller: Identity, row: { bidder: string | null }): boolean {
  return caller.role !== 'bidder' || row.bidder === caller.name;
}

// A bidder's view is built from the fields it may have, so that a new field is hidden until it is listed here.

export function visibleOutcome(caller: Identity, outcome: Outcome): VisibleOutcome {
  if (caller.role !== 'bidder') return outcome;
  const { model, rule, currency, expectedCost, costPerPeriod, optimal, lowerBound, gap, demand } = outcome;
  const plan = outcome.plan.filter((row) => maySee(caller, row));
  const awards = outcome.awards.filter((row) => maySee(caller, row));
  return {
    model,
    rule,
    currency,
    expectedCost,
    costPerPeriod,
    optimal,
    lowerBound,
    gap,
    demand,
    plan,
    awards,
  };
}

export function visibleSettlement(caller: Identity, result: SettlementResult): Settlement['result'] {
  if (caller.role !== 'bidder') return result;
  const { kind, basis, currency, paths, periods, notes } = result;
  const bidders = result.bidders.filter((row) => maySee(caller, row));
  const ledger = result.ledger.filter((line) => maySee(caller, line));
  const toDate = result.toDate && {
    periods: result.toDate.periods,
    bidders: result.toDate.bidders.filter((row) => maySee(caller, row)),
  };
  return { kind, basis, currency, paths, periods, notes, bidders, ledger, toDate };
}
