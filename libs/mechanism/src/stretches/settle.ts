import {
  type Auction,
  type Clearing,
  geometricSum,
  InputError,
  Money,
  type RunningTotals,
  type Settled,
  type StretchRequest,
} from '@powergavel/contracts';
import { settle } from '../settlement';
import { bookChange } from './booking';
import { joined, type Stretch, withStretch } from './sequence';
import { checkDelivered, shortfallsOf } from './shortfalls';
import { loadWarnings } from './warnings';

/** What is booked in a round so far. */
export interface Books {
  /** The stretches that have not been replaced, in the order of their periods. */
  standing: Stretch[];
  toDate?: RunningTotals;
}

export interface SettledStretch extends Settled {
  warnings: string[];
  /** As they are once it binds. */
  books: Books;
}

/** The part of an award that falls on the first so many periods, by their discount weights. */
function shareOfAward(payment: string, { discount, periods }: Auction, settled: number): number {
  return new Money(payment)
    .times(geometricSum(discount, settled))
    .dividedBy(geometricSum(discount, periods))
    .toNumber();
}

function runningTotals(
  auction: Auction,
  clearing: Clearing,
  standing: Stretch[],
): { toDate: RunningTotals } & Pick<Settled, 'path'> {
  const { result, path } = settle(auction, clearing, joined(standing));
  const shortfalls = shortfallsOf(auction, clearing, standing, path);
  const totals = Object.entries(result.totals).map(([name, { mean }]) => [name, mean]);
  const bidders = result.bidders.map(({ bidder, energy, starts, cost, payment }, row) => ({
    bidder,
    energy: energy.mean,
    starts: starts.mean,
    cost: cost.mean,
    payment:
      result.basis === 'expected'
        ? shareOfAward(clearing.outcome.awards[row].payment, auction, result.periods)
        : payment.mean,
    ...(shortfalls.get(bidder) ?? { shortEnergy: 0, charges: 0 }),
  }));
  return { toDate: { periods: result.periods, totals: Object.fromEntries(totals), bidders }, path };
}

function checkStart({ from, initiallyUp, initialHours }: StretchRequest): void {
  if (from === 0 || !(initiallyUp || initialHours)) return;
  const message = 'is for the first stretch alone: a later one goes on from where the last left the units';
  throw new InputError([{ field: initiallyUp ? 'initiallyUp' : 'initialHours', message }]);
}

/**
 * Settles one stretch of a round against what is booked. The kept path has the stretch's own demand, and the units
 * that were up before period 0.
 */
export function settleStretch(
  auction: Auction,
  clearing: Clearing,
  books: Books,
  stretch: Stretch,
): SettledStretch {
  const { request } = stretch;
  const { basis, series } = request;
  const { currency } = auction;
  const standing = withStretch(auction, books.standing, stretch);
  checkStart(request);
  checkDelivered(auction, request);
  const { toDate, path } = runningTotals(auction, clearing, standing);
  const warnings = loadWarnings(clearing.outcome.demand, series);
  const correction =
    "This is a correction: its figures are the differences that it makes, later stretches' included.";
  return {
    result: {
      kind: 'metered',
      basis,
      currency,
      paths: 1,
      periods: series.length,
      ...bookChange(books.toDate, toDate, currency),
      toDate,
      notes: request.replaces === undefined ? warnings : [...warnings, correction],
    },
    path: { ...path, demand: series },
    warnings,
    books: { standing, toDate },
  };
}
