import { type Bundle, type Outcome, surplusRange, toMoney } from '@powergavel/contracts';
import type { ProvenBounds, RoundVerifier } from '../models/model';
import { type Findings, quote } from './findings';
import type { PaymentRange, ProvenRanges } from './report';

/** The one engine that gave no prices with its bounds. */
const ENGINE_WITHOUT_PRICES = '1.0.0';

/** The stated bound, as far as the prices bear it out. Nothing is borne out by a figure that could not be computed. */
function confirm(stated: number, proven: number, field: string, findings: Findings): number {
  const holds = Number.isFinite(proven) && stated <= proven;
  findings.expect(holds, 'bound', field, `is ${stated}, but the prices in plans.bounds prove only ${proven}`);
  return holds ? stated : proven;
}

function rangesOf(outcome: Outcome, proven: ProvenBounds, findings: Findings): ProvenRanges | null {
  const { expectedCost, currency, optimal } = outcome;
  // A search that is exact proves more than any prices do, so its figures are not held to them.
  const lowerBound = optimal ? proven.main : confirm(outcome.lowerBound, proven.main, 'lowerBound', findings);
  const confirmed = outcome.awards.flatMap((award, index) => {
    const here = findings.at(`awards[${index}]`).about(`bidder ${quote(award.bidder)}`);
    const { boundWithout: stated, costWithout } = award;
    const bound = proven.without.get(award.bidder);
    if (bound === undefined) return [];
    if (stated === undefined) {
      here.expect(optimal, 'bound', 'boundWithout', 'is missing, though the outcome is not proven');
      return { award, boundWithout: bound };
    }
    here.expect(stated <= costWithout, 'bound', 'boundWithout', 'is above costWithout');
    return { award, boundWithout: confirm(stated, bound, 'boundWithout', here) };
  });
  if (![lowerBound, ...confirmed.map(({ boundWithout }) => boundWithout)].every(Number.isFinite)) return null;

  const payments = confirmed.map(({ award, boundWithout }): PaymentRange => {
    const { bidder, payment, ownCost, costWithout } = award;
    const { least, most } = surplusRange(award, boundWithout, { expectedCost, lowerBound });
    const asPayment = (surplus: number): string => toMoney(ownCost + surplus, currency);
    return { bidder, payment, least: asPayment(least), most: asPayment(most), costWithout, boundWithout };
  });
  return { currency, expectedCost, lowerBound, payments };
}

/** Without prices, an outcome may claim only what its engine could know without them. */
function checkUnpriced(
  { round, mostProvenBids }: RoundVerifier,
  { outcome, engine }: Bundle,
  findings: Findings,
): void {
  const claimsBounds = outcome.awards.some(({ boundWithout }) => boundWithout !== undefined);
  const needsPrices = claimsBounds || (!outcome.optimal && engine !== ENGINE_WITHOUT_PRICES);
  findings.expect(
    !needsPrices,
    'bound',
    'plans.bounds',
    "is missing, so nothing proves the outcome's bounds",
  );

  const offered = [...round.unitsOf.values()].flat().map((unit) => round.bids[unit]);
  const different = new Set(offered.map(({ c, b, pMax }) => [c, b, pMax].join())).size;
  findings.expect(
    !outcome.optimal || different <= mostProvenBids,
    'bound',
    'outcome.optimal',
    `is true, but the engine proves no round of more than ${mostProvenBids} different bids, and this has ${different}`,
  );
}

/** Works the bounds out again from the bundle's prices, with no search, and gives the range that they prove for each payment. */
export function checkRanges(
  verifier: RoundVerifier,
  bundle: Bundle,
  findings: Findings,
): ProvenRanges | null {
  const { bounds } = bundle.plans;
  if (bundle.outcome.optimal || !bounds) checkUnpriced(verifier, bundle, findings);
  const inBounds = findings.at('plans.bounds');
  if (!bounds || !inBounds.expectSame('bound', 'model', bounds.model, bundle.terms.model)) return null;
  const proven = verifier.proveBounds(bounds, inBounds);
  return proven ? rangesOf(bundle.outcome, proven, findings.at('outcome')) : null;
}
