// Written from the model's definition alone: every way to be up and down, each dispatched by HiGHS.
import loadHighs from 'highs';
import { type Auction, type Bid, type ProfileDemand, unitsOnOffer } from '@powergavel/contracts';
import { Programme, type Term } from '../exact/programme';

const highs = loadHighs();

/** What a unit's starts and stops cost; infinite where it may not be up at just these times. */
export function switchingCost(bid: Bid, up: boolean[], { periodHours, discount }: Auction): number {
  let was = bid.initial?.up ?? false;
  let hours = bid.initial?.hours ?? Infinity;
  let cost = 0;
  for (const [t, now] of up.entries()) {
    if (now ? (bid.available?.[t] ?? Infinity) < bid.pMin : bid.mustRun || bid.mustProduce?.[t])
      return Infinity;
    if (now !== was) {
      if (hours + 1e-9 < ((was ? bid.minUpHours : bid.minDownHours) ?? 0)) return Infinity;
      const start = bid.startCosts?.findLast(({ downHours }) => hours + 1e-9 >= downHours)?.D ?? bid.D;
      cost += discount ** t * (now ? start : (bid.stopCost ?? 0));
      hours = 0;
    }
    [was, hours] = [now, hours + periodHours];
  }
  return !up[0] && (bid.initial?.output ?? 0) > (bid.stopLimit ?? Infinity) ? Infinity : cost;
}

export function hourlyCost({ b, c, steps = [] }: Bid, mw: number): number {
  return steps.reduce(
    (cost, step, k) => cost + (step.c - (steps[k - 1]?.c ?? c)) * Math.max(0, mw - step.above),
    b + c * mw,
  );
}

/** The least cost of the round with these units up; infinite where they cannot be. */
export async function dispatchCost(auction: Auction, bids: Bid[], ups: boolean[][]): Promise<number> {
  const { periodHours: h, discount, reservePrice } = auction;
  const { series, spinningReserve } = auction.demand as ProfileDemand;
  const lp = new Programme();
  const [energy, reserve] = [0, 1].map(() =>
    series.map((_, t): Term[] => [[lp.column(discount ** t * h * reservePrice, Infinity), 1]]),
  );
  bids.forEach((bid, unit) => {
    const { pMin, pMax, initial, rampUp = 1e6, rampDown = 1e6, startLimit = pMax, stopLimit = pMax } = bid;
    const up = ups[unit];
    lp.offset += switchingCost(bid, up, auction);
    const known = initial?.up ? initial.output : pMin;
    let before = known === undefined ? undefined : lp.column(0, known - pMin, known - pMin);
    up.forEach((now, t) => {
      const weight = discount ** t * h;
      const starts = !(t > 0 ? up[t - 1] : initial?.up);
      const ceiling = Math.min(
        bid.available?.[t] ?? pMax,
        starts ? startLimit : pMax,
        up[t + 1] === false ? stopLimit : pMax,
      );
      const [q, spare] = [lp.column(0, Infinity), lp.column(0, bid.givesReserve === false ? 0 : Infinity)];
      const edges = [{ above: pMin, c: bid.c }, ...(bid.steps ?? [])];
      const steps = edges.map(({ above, c }, k): Term => [
        lp.column(weight * c, (edges[k + 1]?.above ?? pMax) - above),
        1,
      ]);
      lp.row(0, [...steps, [q, -1]], 0);
      lp.atMost(
        [
          [q, 1],
          [spare, 1],
        ],
        now ? ceiling - pMin : 0,
      );
      if (now) lp.row((bid.mustProduce?.[t] ?? 0) - pMin, [[q, 1]], Infinity);
      if (before !== undefined)
        lp.atMost(
          [
            [q, 1],
            [spare, 1],
            [before, -1],
          ],
          rampUp * h,
        );
      if (before !== undefined)
        lp.atMost(
          [
            [before, 1],
            [q, -1],
          ],
          rampDown * h,
        );
      energy[t].push([q, 1], [lp.column(weight * hourlyCost(bid, pMin), Number(now), Number(now)), pMin]);
      reserve[t].push([spare, 1]);
      before = q;
    });
  });
  if (lp.offset === Infinity) return Infinity;
  series.forEach((mw, t) => {
    lp.row(mw, energy[t], Infinity);
    lp.row(spinningReserve?.[t] ?? 0, reserve[t], Infinity);
  });
  const solver = await highs;
  return solver.withModel({ ...lp.data(1, Infinity), integrality: undefined }, (model) => {
    model.options.set({ output_flag: false });
    return model.run().modelStatus === solver.constants.modelStatus.optimal
      ? model.getObjectiveValue()
      : Infinity;
  });
}

/** Every way for a unit to be up and down that keeps its limits. */
export async function waysOf(auction: Auction, bid: Bid): Promise<boolean[][]> {
  const { periods } = auction;
  const ways = [];
  for (let bits = 0; bits < 1 << periods; bits++) {
    const up = Array.from({ length: periods }, (_, t) => ((bits >> t) & 1) === 1);
    if (switchingCost(bid, up, auction) < Infinity && (await dispatchCost(auction, [bid], [up])) < Infinity)
      ways.push(up);
  }
  return ways;
}

export async function leastCost(auction: Auction, without?: string): Promise<number> {
  const bids = unitsOnOffer(auction).filter(({ bidder }) => bidder !== without);
  let patterns: boolean[][][] = [[]];
  for (const bid of bids) {
    // A fallback costs nothing to keep up.
    const ways = bid.bidder === '' ? [new Array(auction.periods).fill(true)] : await waysOf(auction, bid);
    patterns = patterns.flatMap((pattern) => ways.map((up) => [...pattern, up]));
  }
  let least = Infinity;
  for (const pattern of patterns) least = Math.min(least, await dispatchCost(auction, bids, pattern));
  return least;
}
