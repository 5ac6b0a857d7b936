import { MW_TOLERANCE } from '@powergavel/contracts';
import type { Fleet } from '../fleet';
import { periodSlots } from './period-slots';
import { cellOf, type GridPlaces, levelSlots, type Slots } from './slots';
import { marginWork } from './tuning';

/** The MW of a step, shared between the grid's price at `place` and the next, in proportion to how near they are. */
export interface GridStep {
  place: number;
  atLower: number;
  atHigher: number;
}

/** The last place on the grid but one whose price is at or below this price, looking from a guess. */
function placeOn(grid: Float64Array, price: number, guess: number): number {
  let place = guess;
  while (place > 0 && grid[place] > price) place--;
  while (place < grid.length - 2 && grid[place + 1] <= price) place++;
  return place;
}

const fractionOn = (grid: Float64Array, price: number, place: number): number =>
  (price - grid[place]) / (grid[place + 1] - grid[place]);

function slotsOf({ market: { demand }, occupancy }: Fleet, gridSize: number, mostPeriodWork: number): Slots {
  const periods = demand.law === 'cycle' ? periodSlots(occupancy, demand.path, gridSize) : undefined;
  return periods && periods.work <= mostPeriodWork ? periods : levelSlots(occupancy, gridSize);
}

/**
 * What energy prices pay a unit with each pair of triggers. A price between two of the grid's counts as a mixture of
 * them. A unit's best profit is convex in the price, so the mixture can only overstate it, and lower the bound.
 */
export class Takings {
  readonly slots: Slots;
  readonly places: GridPlaces;
  /** For each kind, its steps. */
  readonly stepsOf: GridStep[][];
  /** The counted steps of `setPrices`, and of the slopes that follow. */
  readonly work: number;
  /** A pair table of the share of time up at each price. */
  private readonly timeAtPrice: Float64Array;
  /** By pair: the share of time up. */
  private readonly timeUp: Float64Array;
  /** A row for each price of the grid, by pair: what a MW that costs that price earns, running when up and worth it. */
  private readonly margins: Float64Array;

  constructor(
    private readonly fleet: Fleet,
    readonly grid: Float64Array,
    mostPeriodWork: number,
  ) {
    const pairCount = fleet.occupancy.never;
    this.slots = slotsOf(fleet, grid.length, mostPeriodWork);
    const slotCount = this.slots.share.length;
    this.places = { below: new Int32Array(slotCount), fraction: new Float64Array(slotCount) };
    this.timeAtPrice = new Float64Array(pairCount * grid.length);
    this.timeUp = new Float64Array(pairCount);
    this.margins = new Float64Array(grid.length * pairCount);
    this.work = this.slots.work + marginWork(this.timeAtPrice.length);
    this.stepsOf = fleet.stepsOf.map((steps) =>
      steps.map(({ price, size }) => {
        const place = placeOn(grid, price, 0);
        const atHigher = size * fractionOn(grid, price, place);
        return { place, atLower: size - atHigher, atHigher };
      }),
    );
  }

  /** Takes a price for each slot, from 0 to the backstop's. Returns what demand is worth at them. */
  setPrices(prices: Float64Array): number {
    const { slots, places, grid } = this;
    const { loads } = this.fleet.occupancy;
    let worth = 0;
    for (let slot = 0; slot < prices.length; slot++) {
      const place = placeOn(grid, prices[slot], places.below[slot]);
      places.below[slot] = place;
      places.fraction[slot] = fractionOn(grid, prices[slot], place);
      worth += slots.share[slot] * prices[slot] * (loads[slots.level[slot]] - MW_TOLERANCE);
    }
    slots.tabulateTimeUp(places, this.timeAtPrice.fill(0));
    this.findMargins();
    return worth;
  }

  /** By pair: what demand is worth at these prices over the time up. */
  worthWhileUp(prices: Float64Array): Float64Array {
    const { slots, grid, timeAtPrice } = this;
    const { loads } = this.fleet.occupancy;
    // A slot's share goes to the grid's second place in proportion to its `fraction`, so that can be any weight.
    const fraction = prices.map((price, slot) => price * (loads[slots.level[slot]] - MW_TOLERANCE));
    slots.tabulateTimeUp({ below: new Int32Array(prices.length), fraction }, timeAtPrice.fill(0));
    return this.timeUp.map((_, pair) => timeAtPrice[cellOf(pair, 1, grid.length)]);
  }

  /** For every so many pairs from `first` to `last`, writes what it costs a unit to be up, less what its output earns. */
  runningCosts(kind: number, first: number, last: number, costs: Float64Array, every = 1): void {
    const { timeUp, margins } = this;
    const fixedCost = this.fleet.fixedCost[kind];
    const forced = this.fleet.forced[kind];
    for (let pair = first; pair <= last; pair += every)
      costs[pair] = fixedCost * timeUp[pair] - forced * margins[pair];
    for (const { place, atLower, atHigher } of this.stepsOf[kind]) {
      const lower = place * timeUp.length;
      const higher = lower + timeUp.length;
      for (let pair = first; pair <= last; pair += every)
        costs[pair] -= atLower * margins[lower + pair] + atHigher * margins[higher + pair];
    }
  }

  /** Going down the grid, a margin grows by the step in price times the time spent at higher prices. */
  private findMargins(): void {
    const { grid, timeAtPrice, timeUp, margins } = this;
    const gridSize = grid.length;
    for (let pair = 0; pair < timeUp.length; pair++) {
      const row = cellOf(pair, 0, gridSize);
      let timeAbove = timeAtPrice[row + gridSize - 1];
      for (let place = gridSize - 2, margin = 0; place >= 0; place--) {
        margin += timeAbove * (grid[place + 1] - grid[place]);
        margins[place * timeUp.length + pair] = margin;
        timeAbove += timeAtPrice[row + place];
      }
      timeUp[pair] = timeAbove;
    }
  }
}
