import { MW_TOLERANCE } from '@powergavel/contracts';
import type { Fleet } from '../fleet';
import { placeOnGrid, towardsNext } from './grid';
import { Journal } from './journal';
import { Prospects } from './prospects';

/** Lists laid end to end: list k is the entries from `first[k]` up to `first[k + 1]`. */
interface Lists {
  first: Int32Array;
}

/** For each kind, its MW at the prices of the grid. Forced MW are at 0; a step is shared between the prices around it. */
interface Offers extends Lists {
  place: Int32Array;
  mw: Float64Array;
}

/**
 * A set of units is a row of bits, one for each step of each unit, in order of price. Units are numbered kind by kind,
 * and a unit without steps has one of no MW.
 */
interface Bits extends Lists {
  /** For each unit, its bits. The first stands for the unit. */
  bit: Int32Array;
  /** By bit: the step's price and MW, and its kind if the bit stands for a unit, or else NO_KIND. */
  price: Float64Array;
  size: Float64Array;
  kind: Int32Array;
  /** The 32-bit words in a row. */
  words: number;
}

export const NO_KIND = -1;

/** The fleet in the forms that the search's inner loops read. It is built once for a round. */
export interface Catalogue {
  fleet: Fleet;
  /** Ascending, from 0 to the backstop's. */
  gridPrices: Float64Array;
  offers: Offers;
  /** The number of each kind's first unit, and the kind of each unit. */
  firstUnit: Int32Array;
  kindOfUnit: Int32Array;
  bits: Bits;
  /** At `reachCell`: how many levels are covered once a unit stands on top of a start level. */
  reach: Uint8Array;
  /** Each scan writes over the last one's. */
  journal: Journal;
  prospects: Prospects;
}

/** A search's view of the round. */
export interface Space extends Catalogue {
  /** How many units of each kind may be used. */
  readonly stock: Float64Array;
  /** Steps counted so far, each about a nanosecond's worth. Searches stop on this, never on the clock. */
  work: number;
}

/** A row for each kind, with a cell for each start level from that of always up, −1. */
export const reachCell = (levelCount: number, kind: number, start: number): number =>
  kind * levelCount + start + 1;

/** The least MW that stand before a unit with this start level, by the cover rule. */
export const capacityBefore = (levels: Float64Array, start: number): number =>
  start < 0 ? 0 : levels[start];

/** How many levels a capacity covers, given that it covers at least `known`. */
export function levelsCovered(levels: Float64Array, capacity: number, known: number): number {
  let covered = known;
  while (covered < levels.length && levels[covered] <= capacity + MW_TOLERANCE) covered++;
  return covered;
}

function startsOf(lengths: ArrayLike<number>): Int32Array {
  const first = new Int32Array(lengths.length + 1);
  for (let k = 0; k < lengths.length; k++) first[k + 1] = first[k] + lengths[k];
  return first;
}

function offersOf({ stepsOf, forced }: Fleet, gridPrices: Float64Array): Offers {
  const lists = stepsOf.map((steps, kind) => {
    const mwAt = new Map([[0, forced[kind]]]);
    for (const { price, size } of steps) {
      const place = placeOnGrid(gridPrices, price, 0);
      const upper = size * towardsNext(gridPrices, price, place);
      mwAt
        .set(place, (mwAt.get(place) ?? 0) + size - upper)
        .set(place + 1, (mwAt.get(place + 1) ?? 0) + upper);
    }
    return [...mwAt].filter(([, mw]) => mw > 0);
  });
  return {
    first: startsOf(lists.map((list) => list.length)),
    place: Int32Array.from(lists.flat(), ([place]) => place),
    mw: Float64Array.from(lists.flat(), ([, mw]) => mw),
  };
}

function bitsOf({ stepsOf }: Fleet, kindOfUnit: Int32Array): Bits {
  const lists = Array.from(kindOfUnit, (kind) =>
    (stepsOf[kind].length > 0 ? stepsOf[kind] : [{ price: 0, size: 0 }]).map(({ price, size }, k) => ({
      price,
      size,
      kind: k === 0 ? kind : NO_KIND,
    })),
  );
  const steps = lists.flat();
  const byPrice = Array.from(steps.keys()).sort((a, b) => steps[a].price - steps[b].price);
  const bit = new Int32Array(steps.length);
  byPrice.forEach((step, place) => (bit[step] = place));
  return {
    first: startsOf(lists.map((list) => list.length)),
    bit,
    price: Float64Array.from(byPrice, (step) => steps[step].price),
    size: Float64Array.from(byPrice, (step) => steps[step].size),
    kind: Int32Array.from(byPrice, (step) => steps[step].kind),
    words: Math.ceil(steps.length / 32),
  };
}

function reachOf({ capacity, occupancy: { levels } }: Fleet): Uint8Array {
  const reach = new Uint8Array(capacity.length * levels.length);
  capacity.forEach((mw, kind) => {
    for (let start = -1, covered = 0; start < levels.length - 1; start++) {
      covered = levelsCovered(levels, capacityBefore(levels, start) + mw, covered);
      reach[reachCell(levels.length, kind, start)] = covered;
    }
  });
  return reach;
}

export function createCatalogue(fleet: Fleet, gridPrices: Float64Array): Catalogue {
  const firstUnit = startsOf(fleet.stock);
  const kindOfUnit = Int32Array.from(fleet.members.flatMap((units, kind) => units.map(() => kind)));
  return {
    fleet,
    gridPrices,
    offers: offersOf(fleet, gridPrices),
    firstUnit,
    kindOfUnit,
    bits: bitsOf(fleet, kindOfUnit),
    reach: reachOf(fleet),
    journal: new Journal(),
    prospects: new Prospects(fleet.stock.length),
  };
}

export function spaceOf(catalogue: Catalogue, stock: ArrayLike<number>): Space {
  const { fleet, gridPrices, offers, firstUnit, kindOfUnit, bits, reach, journal, prospects } = catalogue;
  return {
    fleet,
    gridPrices,
    offers,
    firstUnit,
    kindOfUnit,
    bits,
    reach,
    journal,
    prospects,
    stock: Float64Array.from(stock),
    work: 0,
  };
}
