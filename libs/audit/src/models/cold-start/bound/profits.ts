import type { ColdBounds } from '@powergavel/contracts';
import { hasLasted } from '../../../recompute/round';
import type { Turn } from '../../levels/bound-tree';
import type { Chain, Cycle, DemandLaw } from '../../levels/demand';
import type { LevelRound } from '../../levels/level-round';
import type { Occupancy } from '../occupancy';
import { chainOccupancies } from './chain-pairs';
import { cycleOccupancies, sumWhileUp, troughsOf } from './cycle-pairs';
import { type Seller, sellersOf } from './sellers';

type Prices = ColdBounds['prices'][number];

function chainOn({ levels, shares, moves }: Chain, kept: number[]): Chain {
  const pick = (values: ArrayLike<number>): Float64Array => Float64Array.from(kept, (level) => values[level]);
  return {
    levels: Array.from(pick(levels)),
    shares: pick(shares),
    moves: kept.map((level) => pick(moves[level])),
  };
}

/** A first half has no unit that starts by the fork and stops above it. A second has none that does the opposite. */
function isOpen(turns: Turn[], stop: number, start: number): boolean {
  return turns.every(({ fork: [forkStop, forkStart], isFirstHalf }) =>
    isFirstHalf ? start > forkStart || stop <= forkStop : start <= forkStart || stop > forkStop,
  );
}

/** Adds a share of time at an energy price to a row by grid price, split between the two that it lies between. */
function spreader(
  grid: number[],
  prices: number[],
): (row: Float64Array, slot: number, share: number) => void {
  const below = prices.map((price) =>
    Math.min(
      grid.length - 2,
      grid.findLastIndex((own) => own <= price),
    ),
  );
  const nearness = below.map((place, slot) => (prices[slot] - grid[place]) / (grid[place + 1] - grid[place]));
  return (row, slot, share) => {
    row[below[slot]] += share * (1 - nearness[slot]);
    row[below[slot] + 1] += share * nearness[slot];
  };
}

/** The most that each unit could profit at given prices, by trying every pair of triggers. */
export class Profits {
  /** A trigger at a level that never recurs acts as one at the recurring level below, so only these are tried. */
  private readonly recurring: number[];
  private readonly law: DemandLaw;
  private readonly sellers: Seller[];
  /** By start trigger, then stop trigger. */
  private readonly occupancies: Occupancy[][];

  constructor(
    private readonly round: LevelRound,
    private readonly bounds: ColdBounds,
  ) {
    this.recurring = [...round.law.levels.keys()].filter((level) => round.law.shares[level] > 0);
    const law = (this.law = 'cycle' in round.law ? round.law : chainOn(round.law, this.recurring));
    this.sellers = sellersOf(round, law.levels.at(-1)!, bounds.grid);
    this.occupancies = law.levels
      .slice(0, -1)
      .map((_, start) => ('cycle' in law ? cycleOccupancies(law, start) : chainOccupancies(law, start)));
  }

  /** For each unit, among the pairs that are open in a branch. Staying out profits nothing. */
  best(prices: Prices, turns: Turn[]): Float64Array {
    const { law, recurring, occupancies } = this;
    const timesAt = this.timeFinder(prices);
    const best = new Float64Array(this.sellers.length);
    const alwaysUp = { up: law.shares, startsPerPeriod: 0 };
    this.tryPair(alwaysUp, timesAt(-1, [alwaysUp])[0], this.coverPay(prices, 0), best);
    occupancies.forEach((byStop, start) => {
      const times = timesAt(start, byStop);
      const pay = this.coverPay(prices, law.levels[start]);
      byStop.forEach((occupancy, stop) => {
        if (isOpen(turns, recurring[stop], recurring[start])) this.tryPair(occupancy, times[stop], pay, best);
      });
    });
    return best;
  }

  /** For a start trigger and each of its stop triggers: the share of time up at each price of the grid. */
  private timeFinder({ energy }: Prices): (start: number, byStop: Occupancy[]) => Float64Array[] {
    const { grid, energyBy } = this.bounds;
    const spread = spreader(grid, energy);
    if (energyBy === 'period') {
      const addPeriod = (row: Float64Array, period: number): void => spread(row, period, 1 / energy.length);
      // A unit that is always up runs as would one with triggers of 0, if demand never fell so low.
      const neverLow = new Uint8Array(energy.length).fill(1);
      return (start) =>
        sumWhileUp(
          start < 0 ? neverLow : troughsOf(this.law as Cycle, start),
          Math.max(0, start),
          grid.length,
          addPeriod,
        );
    }
    return (_, byStop) =>
      byStop.map(({ up }) => {
        const row = new Float64Array(grid.length);
        up.forEach((share, level) => spread(row, this.recurring[level], share));
        return row;
      });
  }

  /** For each unit, the pay for its MW between a start trigger's MW and each level's mark. */
  private coverPay({ cover }: Prices, foot: number): number[] {
    const { law, loads } = this.round;
    const paid = law.levels
      .map((_, level) => ({
        room: Math.min(this.bounds.marks[level], loads[level]) - foot,
        price: law.shares[level] * cover[level],
      }))
      .filter(({ room, price }) => room > 0 && price > 0);
    return this.sellers.map(({ capacity }) =>
      paid.reduce((pay, { room, price }) => pay + price * Math.min(capacity, room), 0),
    );
  }

  private tryPair(
    { startsPerPeriod, shortest }: Occupancy,
    time: Float64Array,
    pay: number[],
    best: Float64Array,
  ): void {
    const { grid } = this.bounds;
    const { terms } = this.round;
    // Over the time up at each price of the grid or above: how long that is, and what a MW earns in it.
    const [timeFrom, moneyFrom] = [new Float64Array(grid.length + 1), new Float64Array(grid.length + 1)];
    for (let place = grid.length - 1; place >= 0; place--) {
      timeFrom[place] = timeFrom[place + 1] + time[place];
      moneyFrom[place] = moneyFrom[place + 1] + time[place] * grid[place];
    }
    const lasts = (periods = Infinity, hours = 0): boolean =>
      hasLasted(periods * terms.periodHours, hours, terms);
    for (let unit = 0; unit < best.length; unit++) {
      const { bid, fixedCost, forcedMw, steps, startCost } = this.sellers[unit];
      let profit =
        pay[unit] + forcedMw * moneyFrom[0] - fixedCost * timeFrom[0] - startCost * startsPerPeriod;
      for (const { mw, price, above } of steps) profit += mw * (moneyFrom[above] - price * timeFrom[above]);
      if (profit <= best[unit]) continue;
      if (lasts(shortest?.up, bid.minUpHours) && lasts(shortest?.down, bid.minDownHours)) best[unit] = profit;
    }
  }
}
