import { type Bid, type Bundle, bundleSchema, unitLimitOf } from '@powergavel/contracts';
import { VERIFIERS } from '../models';
import { checkAwards } from './awards';
import { checkBids } from './bids';
import { Findings } from './findings';
import { readHeldReceipts, traceReceipts } from './held-receipts';
import { checkCosts, checkSetting } from './outcome';
import { checkPlanRows } from './plan-rows';
import { checkPlans } from './plans';
import { checkPricing } from './pricing';
import { checkAdmission, checkBudget } from './procurement';
import { checkRanges } from './ranges';
import type { BundleContents, BundleReport, ProvenRanges } from './report';
import { checkReservePriceEffect } from './reserve-price';
import { checkSettlements } from './settlements';
import { failSafely, readDocument } from './shape';
import { Signers } from './signers';
import { checkStatements } from './statements';
import { checkTimes } from './times';

export interface VerifyOptions {
  /** The public keys to trust, in PEM. Left out, the bundle's own keys are used and no signer is confirmed. */
  keys?: string[];
  /** Receipts to trace, each as the API returned it, or many as a list or a `{receipts: [...]}` answer. */
  receipts?: unknown[];
}

/**
 * Checks an audit bundle, as `JSON.parse` gives it, with no server and none of the search's code. It reports every
 * finding, prints nothing and never throws.
 */
export function verifyBundle(input: unknown, options: VerifyOptions = {}): BundleReport {
  const findings = new Findings();
  const report: BundleReport = {
    ok: false,
    contents: null,
    signers: [],
    receipts: [],
    ranges: null,
    findings: findings.all,
  };
  failSafely(findings, () => {
    const signers = new Signers(options.keys, findings.at('options.keys'));
    const held = (options.receipts ?? []).flatMap((answer, index) =>
      readHeldReceipts(answer, findings.at(`options.receipts[${index}]`)),
    );
    const document = isBundle(input, findings) && readDocument(bundleSchema, input, findings);
    if (!document) return;

    const { value: bundle, asWritten } = document;
    report.contents = contentsOf(bundle);
    signers.addUnconfirmed(bundle.keys, findings.at('keys'));
    checkStatements(asWritten, signers, findings);
    checkTimes(bundle, findings);
    checkBids(bundle, findings);
    checkAdmission(bundle, findings);
    checkBudget(bundle, findings);
    report.receipts = traceReceipts(held, bundle, signers);
    report.signers = signers.list();
    if (bundle.bids.length <= unitLimitOf(bundle.terms).most) report.ranges = checkFigures(bundle, findings);
  });
  return { ...report, ok: findings.all.length === 0 };
}

export function clearedBids({ bids }: Bundle): Bid[] {
  return bids.map(({ bidder, unit, values }) => ({ bidder, unit, ...values }));
}

/** One finding for the wrong kind of file, in place of one for each field that it lacks. */
function isBundle(input: unknown, findings: Findings): boolean {
  const { format, version } = (input ?? {}) as Partial<Record<keyof Bundle, unknown>>;
  return (
    findings.expect(
      format === 'powergavel.audit',
      'malformed',
      'format',
      'is not "powergavel.audit", so this is not an audit bundle',
    ) &&
    findings.expect(
      version === 1,
      'malformed',
      'version',
      'is not 1, the only version that this release reads',
    )
  );
}

function contentsOf(bundle: Bundle): BundleContents {
  const { round, engine, receipts, bids, plans, settlements, balance, statements } = bundle;
  const bindingSettlements = settlements.filter(
    ({ request }) => request.kind === 'metered' && request.binding,
  ).length;
  const meteredSettlements = settlements.filter(({ request }) => request.kind === 'metered').length;
  return {
    roundId: round.id,
    name: round.name,
    engine,
    revisions: receipts.length,
    bids: bids.length,
    plans: 1 + plans.counterfactuals.length,
    meteredSettlements,
    simulatedSettlements: settlements.length - meteredSettlements,
    ...(balance && { bindingSettlements, balance }),
    ...(statements.outcome.statement.void && { void: true }),
  };
}

/** Works the round's figures out again from the terms, the bids and the plans. */
function checkFigures(bundle: Bundle, findings: Findings): ProvenRanges | null {
  const { outcome } = bundle;
  const verifier = VERIFIERS[bundle.terms.model](bundle.terms, clearedBids(bundle));
  const { round } = verifier;
  const inOutcome = findings.at('outcome');
  checkSetting(verifier, outcome, inOutcome);
  const plans = checkPlans(verifier, bundle.plans, findings.at('plans'));
  if (!plans) return null;

  const main = { plan: plans.main, ...plans.main.meanPeriod() };
  checkPlanRows(round, main, outcome, inOutcome);
  checkCosts(verifier, main, outcome, inOutcome);
  checkAwards(round, main, plans.without, outcome, inOutcome.at('awards'));
  checkPricing(round, main, outcome, inOutcome.at('pricing'));
  checkReservePriceEffect(round, main, plans.without, outcome, inOutcome.at('reservePriceEffect'));
  checkSettlements(round, plans, bundle, findings);
  return checkRanges(verifier, bundle, findings);
}
