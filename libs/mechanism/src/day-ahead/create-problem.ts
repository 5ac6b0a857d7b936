import { type Bid, powers, type ProfileDemand, wholePeriods } from '@powergavel/contracts';
import { blocksOf } from '../cost-curve';
import type { Market } from '../market';
import { SLACK } from './limits';
import { DOWN, type Problem, type Unit, UP } from './problem';
import { startCostsOf } from './start-costs';

interface Setting {
  periods: number;
  periodHours: number;
  /** MW. */
  peakDemand: number;
  peakReserve: number;
}

type Terms = Omit<Unit, 'bid' | 'owner' | 'kind'>;
type Ramps = Pick<Unit, 'range' | 'rampUp' | 'rampDown' | 'stopMost'>;

/** No plan gains by a higher q. Leaving out the rest keeps a bid of a billion MW from swamping the arithmetic. */
function mostUseful(bid: Bid, { peakDemand }: Setting): number {
  const paying = blocksOf(bid).map(({ price, from, size }) => (price < 0 ? from + size : 0));
  return (
    Math.max(bid.pMin, peakDemand, bid.initial?.output ?? 0, ...paying, ...(bid.mustProduce ?? [])) - bid.pMin
  );
}

function periodLimits(
  bid: Bid,
  { range, rampUp, rampDown, stopMost }: Ramps,
  setting: Setting,
): Pick<Unit, 'forced' | 'least' | 'most' | 'ceiling'> {
  const { periods, periodHours } = setting;
  const { pMin, pMax, initial } = bid;
  const forced = new Int8Array(periods);
  const least = new Float64Array(periods);
  const ceiling = new Float64Array(periods);
  if (initial) {
    const hoursLeft = ((initial.up ? bid.minUpHours : bid.minDownHours) ?? 0) - initial.hours;
    forced.fill(initial.up ? UP : DOWN, 0, wholePeriods(hoursLeft, periodHours));
  }
  // The range of q in the period before, whatever the plan.
  let [lowest, highest] = initial?.up
    ? [(initial.output ?? pMin) - pMin, (initial.output ?? pMax) - pMin]
    : [0, 0];
  for (let t = 0; t < periods; t++) {
    const [available, mustProduce] = [bid.available?.[t] ?? pMax, bid.mustProduce?.[t] ?? 0];
    if (available < pMin) forced[t] = DOWN;
    else if (bid.mustRun || mustProduce > 0 || lowest > stopMost + SLACK / 2) forced[t] = UP;
    if (forced[t] !== DOWN) {
      least[t] = Math.max(0, mustProduce - pMin, lowest - rampDown);
      ceiling[t] = Math.min(range, available - pMin, highest + rampUp);
    }
    [lowest, highest] = [forced[t] === UP ? least[t] : 0, ceiling[t]];
  }
  const useful = mostUseful(bid, setting);
  const most = ceiling.map((mw) => Math.min(mw, useful));
  for (let t = periods - 2; t >= 0; t--) most[t] = Math.min(most[t], most[t + 1] + rampDown);
  return { forced, least, most, ceiling };
}

function termsOf(bid: Bid, setting: Setting): Terms {
  const { periods, periodHours } = setting;
  const { pMin, pMax, startLimit = pMax, stopLimit = pMax, stopCost = 0, initial } = bid;
  const range = Math.min(pMax - pMin, mostUseful(bid, setting) + setting.peakReserve);
  const [rampUp, rampDown] = [bid.rampUp, bid.rampDown].map((ramp = Infinity) =>
    Math.min(range, ramp * periodHours),
  );
  const [minUp, minDown] = [bid.minUpHours, bid.minDownHours].map((hours = 0) =>
    Math.max(1, Math.min(periods, wholePeriods(hours, periodHours))),
  );
  const startCeiling = Math.min(rampUp, startLimit - pMin);
  const stopCeiling = Math.min(range, stopLimit - pMin);
  const ramps = { range, rampUp, rampDown, stopMost: Math.min(rampDown, stopCeiling) };
  const blocks = blocksOf(bid).filter(({ from }, step) => step === 0 || from - pMin < range);
  const floorCost = bid.b + bid.c * pMin;
  const { afterStop: startCosts, first } = startCostsOf(bid, periods, periodHours);
  while (startCosts.length > 1 && startCosts.at(-1) === startCosts.at(-2)) startCosts.pop();
  const firstStartCosts = Float64Array.from(first);
  const reserve = Number(setting.peakReserve > 0 && bid.givesReserve !== false && range > 0);
  const switchesFreely =
    stopCost + firstStartCosts[periods - 1] === 0 &&
    Math.max(minUp, minDown) === 1 &&
    Math.min(startCeiling, ramps.stopMost) === range;
  const standsBy = switchesFreely && floorCost <= 0;
  return {
    pMin,
    floorCost,
    stepEnds: blocks.map((_, step) => (blocks[step + 1]?.from ?? Infinity) - pMin),
    stepPrices: blocks.map(({ price }) => price),
    startCeiling,
    stopCeiling,
    minUp,
    minDown,
    startCosts,
    firstStartCosts,
    stopCost,
    reserve,
    initiallyUp: initial?.up ?? false,
    standsBy,
    passive: standsBy && !reserve && blocks.every(({ price }) => price <= 0),
    ...ramps,
    ...periodLimits(bid, ramps, setting),
  };
}

export function createProblem(market: Market, { series, spinningReserve = [] }: ProfileDemand): Problem {
  const { bids, owner, tieRank, periodHours } = market;
  const periods = series.length;
  const setting = {
    periods,
    periodHours,
    peakDemand: Math.max(...series),
    peakReserve: Math.max(0, ...spinningReserve),
  };
  const kinds = new Map<string, number>();
  const units = Array.from(bids.keys())
    .sort((a, b) => tieRank[a] - tieRank[b])
    .map((bid): Unit => {
      const { bidder, unit, ...values } = bids[bid];
      const text = JSON.stringify(values);
      if (!kinds.has(text)) kinds.set(text, kinds.size);
      return { bid, owner: owner[bid], kind: kinds.get(text)!, ...termsOf(bids[bid], setting) };
    });
  const weights = Float64Array.from(powers(market.discount, periods));
  const hourWeights = weights.map((weight) => weight * periodHours);
  return {
    periods,
    units,
    needs: Float64Array.from(
      { length: 2 * periods },
      (_, row) => (row % 2 ? spinningReserve : series)[row >> 1] ?? 0,
    ),
    weights,
    hourWeights,
    penalties: hourWeights.map((weight) => weight * market.reservePrice),
  };
}
