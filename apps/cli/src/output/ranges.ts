import type { PaymentRange, ProvenRanges } from '@powergavel/audit';

const NO_RANGES =
  'No range is proven for the payments: the bundle has no prices, as its outcome is called optimal or is from engine 1.0.0. ' +
  'A plan without a bidder that is needlessly dear would not show here.';

/** How far a plan may be above the best one, as a share of the cost of the round. */
function gapText(cost: number, bound: number, { expectedCost }: ProvenRanges): string {
  const gap = (cost - bound) / Math.abs(expectedCost);
  return Number.isFinite(gap) ? `${(100 * gap).toFixed(3)}%` : String(cost - bound);
}

const slackOf = ({ costWithout, boundWithout }: PaymentRange): number => costWithout - boundWithout;

/** The payments in order of doubt, so that an inflated counterfactual stands at the top. */
export function rangeLines(ranges: ProvenRanges | null): string[] {
  if (!ranges) return [NO_RANGES];
  const { currency, expectedCost, lowerBound, payments } = ranges;
  return [
    `The bundle's prices prove the plan to be within ${gapText(expectedCost, lowerBound, ranges)} of the best.`,
    `Each payment in ${currency}, the proven range of the exact one, and the gap of the plan without the bidder, widest first:`,
    ...payments
      .toSorted((a, b) => slackOf(b) - slackOf(a))
      .map(
        ({ bidder, payment, least, most, costWithout, boundWithout }) =>
          `  ${JSON.stringify(bidder)}: paid ${payment}, range ${least} to ${most}, gap ${gapText(costWithout, boundWithout, ranges)}`,
      ),
  ];
}
