import type { Award, BidRevision } from '@powergavel/contracts';
import { MODEL_VIEWS } from '../models';
import { sum } from '../text/format';
import type { ResultProps } from './result-props';

/** Each winner's MWh over the round, discounted as its payment is, so that one over the other is a fair price. */
export function energyByBidder({ round, outcome }: Omit<ResultProps, 'terms'>): Map<string, number> {
  const { produced } = MODEL_VIEWS[round.model].energy;
  const energy = new Map<string, number>();
  for (const row of outcome.plan)
    energy.set(row.bidder, (energy.get(row.bidder) ?? 0) + produced(row, round));
  return energy;
}

/** What these awards pay for each MWh. Nothing where they buy no energy. */
export function pricePaid(awards: Award[], energy: Map<string, number>): number | undefined {
  const bought = sum(awards.map(({ bidder }) => energy.get(bidder) ?? 0));
  return bought > 0 ? sum(awards.map(({ payment }) => Number(payment))) / bought : undefined;
}

/** What a MWh costs from a unit that runs at its most, starts aside. */
export function fullOutputCost({ c = 0, b = 0, pMax = 1 }: BidRevision): number {
  return c + b / pMax;
}
