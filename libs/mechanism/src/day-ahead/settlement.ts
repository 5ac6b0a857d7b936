import {
  type Auction,
  type DayAheadSchedule,
  formatCount,
  InputError,
  type Outcome,
  type PathPeriod,
  type ProfileDemand,
  type SettlementRequest,
  fromSpells,
} from '@powergavel/contracts';
import { energyCost } from '../cost-curve';
import { shortfall } from '../shortfall';
import { createMarket, fallbacksOf, type Market, NO_BIDDER } from '../market';
import type { Mechanism } from '../mechanism';
import { accountOf, emptyReadings, type Readings } from '../simulation/account';
import { settleRuns } from '../simulation/books';
import { discountWeights } from '../simulation/runs';
import { startCostsOf } from './start-costs';

/** By unit, its MW in each period; null while down. */
function outputsOf({ units, spells }: DayAheadSchedule): Map<number, (number | null)[]> {
  return new Map(units.map((unit, place) => [unit, fromSpells(spells[place])]));
}

/** The schedule over the first so many periods, each with its weight. */
function readingsOf(
  market: Market,
  outcome: Outcome,
  plan: DayAheadSchedule,
  weights: Float64Array,
): Readings {
  const readings = emptyReadings(market);
  const outputs = outputsOf(plan);
  market.bids.forEach((bid, unit) => {
    const { afterStop, first } = startCostsOf(bid, weights.length, market.periodHours);
    let wasUp = bid.initial?.up ?? false;
    let stoppedIn: number | undefined;
    weights.forEach((weight, period) => {
      const mw = outputs.get(unit)?.[period] ?? null;
      if (mw !== null) {
        readings.periodsUp[unit] += weight;
        readings.output[unit] += weight * mw;
        readings.energyCost[unit] += weight * energyCost(bid, mw);
      }
      if (mw !== null && !wasUp) {
        readings.starts[unit] += weight;
        readings.charges[unit] +=
          weight * (stoppedIn === undefined ? first[period] : afterStop[period - stoppedIn]);
      } else if (mw === null && wasUp) {
        readings.charges[unit] += weight * (bid.stopCost ?? 0);
        stoppedIn = period;
      }
      wasUp = mw !== null;
    });
  });
  weights.forEach(
    (weight, period) =>
      (readings.backstop += weight * (outcome.unmetDemand![period] + outcome.lackingReserve![period])),
  );
  return readings;
}

function notesOn({ periods }: Auction, request: SettlementRequest): string[] {
  if (request.kind === 'simulated')
    return request.paths > 1 ? ['Demand is known in a day-ahead round, so every path is the same.'] : [];
  const covered = request.series.length;
  const firm =
    "The award is firm: the schedule is settled as it stands, and demand that differs from the forecast is the buyer's affair.";
  if (covered === periods) return [firm];
  return [
    firm,
    `The series has ${formatCount(covered)} periods and the round has ${formatCount(periods)}. ` +
      "Costs cover the series, but each bidder's payment covers the whole round.",
  ];
}

/** A schedule is fixed, so there is one way that it can go. */
export const dayAheadSettlement: Omit<Mechanism, 'createClearer'> = {
  usualPaths: 1,

  checkRequest(periods, request) {
    if (request.kind === 'simulated') return;
    if (request.series.length > periods)
      throw new InputError([
        { field: 'series', message: `runs past the ${formatCount(periods)} periods of the schedule` },
      ]);
    const field = (['initiallyUp', 'initialHours'] as const).find((name) => request[name] !== undefined);
    if (field)
      throw new InputError([
        { field, message: "has no place in a day-ahead round: each bid's `initial` says that" },
      ]);
  },

  settle(auction, clearing, request) {
    const market = createMarket(auction);
    const demand = request.kind === 'metered' ? request.series : (auction.demand as ProfileDemand).series;
    const [plain, discounted] = [1, auction.discount].map((discount) =>
      readingsOf(
        market,
        clearing.outcome,
        clearing.plans.main as DayAheadSchedule,
        discountWeights(discount, demand.length),
      ),
    );
    const run = {
      account: accountOf(market, plain, discounted),
      costsWithout: [],
      keep: () => ({ demand, initiallyUp: [] }),
    };
    return settleRuns(auction, market, clearing, request, [run], notesOn(auction, request));
  },

  *replayPath(auction, plan, path, from): Iterable<PathPeriod> {
    const market = createMarket(auction);
    const outputs = outputsOf(plan as DayAheadSchedule);
    const rows = [...outputs].flatMap(([unit, mws]) => (market.owner[unit] === NO_BIDDER ? [] : [mws]));
    const forecast = (auction.demand as ProfileDemand).series;
    for (let period = from; period < path.demand.length; period++) {
      const output = rows.map((mws) => mws[period] ?? 0);
      const fallbacks = fallbacksOf(market).map((unit) => outputs.get(unit)?.[period] ?? 0);
      const backstop = shortfall(output.concat(fallbacks).reduce((rest, mw) => rest - mw, forecast[period]));
      const up = rows.map((mws) => mws[period] !== null);
      yield {
        period,
        demand: path.demand[period],
        up,
        output,
        backstop,
        ...(auction.fallbacks && { fallbacks }),
      };
    }
  },
};
