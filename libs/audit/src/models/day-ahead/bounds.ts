import type { DayAheadBounds, ProfileDemand } from '@powergavel/contracts';
import type { Round } from '../../recompute/round';
import { sum } from '../../recompute/sum';
import type { Findings } from '../../verify/findings';
import { ALLOWANCE } from '../levels/proven';
import type { ProvenBounds } from '../model';
import { bestReply } from './best-reply';
import { type Prices, Setting } from './priced-unit';

/**
 * At any prices from 0 to the backstop's, no plan costs less than the worth of demand and reserve, plus each unit's
 * least cost less earnings. This gives that sum with any of the units left out.
 */
function boundsAt({ bids, terms }: Round, setting: Setting, stated: Prices): (leftOut: number[]) => number {
  const { series, spinningReserve } = terms.demand as ProfileDemand;
  const capped = (price: number, t: number): number =>
    Math.min(price, setting.weights[t] * terms.periodHours * terms.reservePrice);
  const prices = { energy: stated.energy.map(capped), reserve: stated.reserve.map(capped) };
  const worth = sum(
    series.map((mw, t) => mw * prices.energy[t] + (spinningReserve?.[t] ?? 0) * prices.reserve[t]),
  );
  const replies = bids.map((bid) => bestReply(bid, setting, prices));
  return (leftOut) => {
    const out = new Set(leftOut);
    const counted = replies.filter((_, unit) => !out.has(unit));
    return worth + sum(counted) - ALLOWANCE * (worth + sum(counted.map(Math.abs)));
  };
}

export function proveDayAheadBounds(
  round: Round,
  { main, without }: DayAheadBounds,
  findings: Findings,
): ProvenBounds | null {
  const { terms, unitsOf } = round;
  const fits = findings.passes(() => {
    const places = [
      ['main', main] as const,
      ...without.map((prices, at) => [`without[${at}]`, prices] as const),
    ];
    for (const [place, { energy, reserve }] of places) {
      const isWhole = energy.length === terms.periods && reserve.length === terms.periods;
      findings.expect(isWhole, 'bound', place, `must have prices for each of the ${terms.periods} periods`);
    }
    const named = new Set(without.map(({ bidder }) => bidder).filter((bidder) => unitsOf.has(bidder)));
    findings.expect(
      named.size === without.length,
      'bound',
      'without',
      'must name bidders of the round, each once at most',
    );
  });
  if (!fits) return null;
  const setting = new Setting(terms);
  const shared = boundsAt(round, setting, main);
  const bounds = new Map([...unitsOf].map(([bidder, units]) => [bidder, shared(units)]));
  for (const { bidder, ...prices } of without)
    bounds.set(bidder, Math.max(bounds.get(bidder)!, boundsAt(round, setting, prices)(unitsOf.get(bidder)!)));
  return { main: shared([]), without: bounds };
}
