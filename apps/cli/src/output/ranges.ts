import type { PaymentRange, ProvenRanges } from '@powergavel/audit';

const NO_RANGES =
  'No range is proven for the payments: the bundle has no prices, as its outcome is called optimal or is from engine 1.0.0. ' +
  'A plan without a bidder that is needlessly dear would not show here.';

/** How far a plan may be above the best one, as a share of its cost. As in an outcome, it is 1 where that cost is 0. */
function gapOf(cost: number, bound: number): number {
  return cost === 0 ? Number(bound < 0) : (cost - bound) / Math.abs(cost);
}

const gapWithout = ({ costWithout, boundWithout }: PaymentRange): number => gapOf(costWithout, boundWithout);
const asPercent = (gap: number): string => `${(100 * gap).toFixed(3)}%`;

/** The payments in order of doubt, so that an inflated counterfactual stands at the top. */
export function rangeLines(ranges: ProvenRanges | null): string[] {
  if (!ranges) return [NO_RANGES];
  const { currency, expectedCost, lowerBound, payments } = ranges;
  return [
    `The bundle's prices prove the plan to be within ${asPercent(gapOf(expectedCost, lowerBound))} of the best.`,
    `Each payment in ${currency}, the proven range of the exact one, and the gap of the plan without the bidder, widest first:`,
    ...payments
      .toSorted((a, b) => gapWithout(b) - gapWithout(a))
      .map((range) => {
        const { bidder, payment, least, most } = range;
        return `  ${JSON.stringify(bidder)}: paid ${payment}, range ${least} to ${most}, gap ${asPercent(gapWithout(range))}`;
      }),
  ];
}
