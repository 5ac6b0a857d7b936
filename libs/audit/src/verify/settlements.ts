import {
  type Award,
  type BidderSettlement,
  type Bundle,
  isStretch,
  MODELS,
  type SettlementRequest,
  type SettlementResult,
  type Statistic,
} from '@powergavel/contracts';
import type { Round } from '../recompute/round';
import { roundingOver } from '../recompute/rounding';
import { sum } from '../recompute/sum';
import { checkBidders } from './awards';
import { type Findings, quote } from './findings';
import { checkLedger } from './ledger';
import { checkMetered, meansOf } from './metered';
import type { SoundPlans } from './plans';
import { StretchChecker } from './stretches';

/** Metered settlements are worked out again in full. Simulated ones can only be checked against themselves. */
export function checkSettlements(round: Round, plans: SoundPlans, bundle: Bundle, findings: Findings): void {
  const awardOf = new Map(bundle.outcome.awards.map((award) => [award.bidder, award]));
  const ids = new Set<string>();
  const books = new StretchChecker(round, plans, bundle);
  bundle.settlements.forEach(({ id, request, result }, index) => {
    const here = findings.at(`settlements[${index}]`);
    const inResult = here.at('result');
    here.expect(!ids.has(id), 'settlement', 'id', 'comes twice');
    ids.add(id);
    checkHeading(round, request, result, inResult);
    if (!checkBidders(round, result.bidders, 'settlement', inResult.at('bidders'))) return;
    if (isStretch(request)) return books.check(id, request, result, here);
    inResult.expect(
      !result.toDate,
      'stretch',
      'toDate',
      'belongs to a stretch, and the request has no `from`',
    );
    if (request.kind === 'metered') {
      const { binding, replaces, delivered } = request;
      here.expect(!(binding || replaces || delivered), 'stretch', 'request.from', 'is required in a stretch');
      checkMetered(round, plans, request, meansOf(result), here);
    }

    const rounding = round.rounding + roundingOver(result.periods + result.paths);
    checkTotals(round, result, rounding, inResult.at('totals'));
    const awards = result.bidders.flatMap(({ bidder }) => awardOf.get(bidder) ?? []);
    // A missing award is a finding already.
    if (awards.length < result.bidders.length) return;
    result.bidders.forEach((row, at) => {
      const inRow = inResult.at(`bidders[${at}]`).about(`bidder ${quote(row.bidder)}`);
      checkRow(row, result, awards[at], rounding, inRow);
      if (plans.without.get(row.bidder) === plans.main) checkLoser(row, inRow);
    });
    checkLedger(result, awards, round.terms.currency, inResult.at('ledger'));
  });
  books.checkBalance(findings);
}

function checkHeading(
  { terms }: Round,
  request: SettlementRequest,
  result: SettlementResult,
  findings: Findings,
): void {
  findings.expect(
    MODELS[terms.model].bases.includes(request.basis),
    'settlement',
    'basis',
    `is not one on which a ${terms.model} round is settled`,
  );
  const [paths, periods] =
    request.kind === 'metered' ? [1, request.series.length] : [request.paths, terms.periods];
  const right = { kind: request.kind, basis: request.basis, currency: terms.currency, paths, periods };
  for (const field of Object.keys(right) as (keyof typeof right)[]) {
    findings.expectSame('settlement', field, result[field], right[field]);
  }
}

/** How large a figure gets on a path, which its mean may hide. */
const sizeOf = ({ mean, p5, p95, standardError }: Statistic): number =>
  Math.max(Math.abs(mean), Math.abs(p5), Math.abs(p95), standardError);

function checkTotals(
  { terms, bids, unitsOf, fallbacks }: Round,
  { totals, bidders, paths }: SettlementResult,
  rounding: number,
  findings: Findings,
): void {
  for (const [field, statistic] of Object.entries(totals))
    checkStatistic(statistic, paths, findings.at(field));
  const { cost, energyCost, noLoadCost, startUpCost, backstopCost, backstopEnergy } = totals;
  const byKind = [energyCost, noLoadCost, startUpCost, backstopCost];
  const byPayee = [
    ...bidders.map((row) => row.cost),
    backstopCost,
    ...(totals.fallbackCost ? [totals.fallbackCost] : []),
  ];
  // Units with a negative c may cancel the others' costs, and leave only the rounding of both.
  const mostPaid = (units: number[]): number =>
    Math.max(0, ...units.map((unit) => -Math.min(bids[unit].c, bids[unit].steps?.[0]?.c ?? 0)));
  const cancelled = bidders.map(({ bidder, energy }) => sizeOf(energy) * mostPaid(unitsOf.get(bidder)!));
  if (totals.fallbackEnergy) cancelled.push(sizeOf(totals.fallbackEnergy) * mostPaid(fallbacks));
  const tolerance = rounding * (sum([...byKind, ...byPayee].map(sizeOf)) + sum(cancelled));
  for (const [name, parts] of [
    ['its parts', byKind],
    ["the bidders' and the backstop's costs", byPayee],
  ] as const) {
    findings
      .about(`as the sum of ${name}`)
      .expectNear('settlement', 'cost.mean', cost.mean, sum(parts.map(({ mean }) => mean)), tolerance);
  }

  const undiscounted = terms.reservePrice * backstopEnergy.mean;
  const least = terms.discount === 1 ? undiscounted * (1 - rounding) : 0;
  const fits = backstopCost.mean >= least && backstopCost.mean <= undiscounted * (1 + rounding);
  findings.expect(
    fits,
    'settlement',
    'backstopCost.mean',
    "is not the backstop's energy at the reserve price",
  );
}

function checkRow(
  { bidder, ...figures }: BidderSettlement,
  result: SettlementResult,
  award: Award,
  rounding: number,
  findings: Findings,
): void {
  for (const [field, statistic] of Object.entries(figures))
    checkStatistic(statistic, result.paths, findings.at(field));
  const { cost, payment, profit } = figures;
  const tolerance = rounding * (sizeOf(payment) + sizeOf(cost));
  findings.expectNear('settlement', 'profit.mean', profit.mean, payment.mean - cost.mean, tolerance);
  if (result.basis === 'expected') {
    findings.expectNear(
      'settlement',
      'payment.mean',
      payment.mean,
      Number(award.payment),
      rounding * sizeOf(payment),
    );
  }
}

function checkLoser({ bidder, ...figures }: BidderSettlement, findings: Findings): void {
  for (const [field, statistic] of Object.entries(figures)) {
    findings.expect(
      sizeOf(statistic) === 0,
      'settlement',
      field,
      'must be 0 for a bidder with no unit in the plan',
    );
  }
}

function checkStatistic(
  { mean, standardError, p5, p50, p95 }: Statistic,
  paths: number,
  findings: Findings,
): void {
  if (paths === 1) {
    const isPoint = standardError === 0 && [p5, p50, p95].every((point) => point === mean);
    findings.expect(isPoint, 'settlement', '', 'has a spread, though there is one path');
  } else {
    findings.expect(p5 <= p50 && p50 <= p95, 'settlement', '', 'has its 5, 50 and 95% points out of order');
    findings.expect(standardError >= 0, 'settlement', 'standardError', 'must not be negative');
  }
}
