import { createFleet, type Fleet, fullLoadPrice, isFallback } from './fleet';
import { ALWAYS } from './pairs';
import { costOfPlan, type Plan, TIE } from './plan';

/** Slivers cost at least this share of the backstop's price, and all together have at most this share of the peak. */
const SLIVERS = { leastPrice: 0.9, mostCapacity: 1e-3 };

/** The smallest of the kinds that barely undercut the backstop. */
function sliversOf(fleet: Fleet, kinds: number[]): number[] {
  const { capacity, stock, backstopPrice, occupancy } = fleet;
  let room = SLIVERS.mostCapacity * occupancy.levels.at(-1)!;
  return kinds
    .filter((kind) => fullLoadPrice(fleet, kind) >= SLIVERS.leastPrice * backstopPrice)
    .sort((a, b) => capacity[a] - capacity[b])
    .filter((kind) => (room -= stock[kind] * capacity[kind]) >= 0);
}

/**
 * The part of a fleet that the large search sees. Two sorts of unit are set aside before anything depends on how many
 * units there are, so that offering them moves nobody's reward: those that cost more to keep up than the backstop would
 * charge for all their output, and slivers, which are tiny and nearly as dear as the backstop.
 */
export class Contenders {
  readonly fleet: Fleet;
  /** For each kind of `fleet`, its number in the whole fleet; and the reverse. */
  private readonly wholeKinds: number[];
  private readonly ownKinds: Map<number, number>;
  private readonly freeSlivers: number[];

  constructor(private readonly whole: Fleet) {
    const { market, kindOf, fixedCost, capacity, backstopPrice } = whole;
    const bidKinds = Array.from(whole.stock.keys()).filter((kind) => !isFallback(whole, kind));
    const isRuinous = (kind: number): boolean => fixedCost[kind] > backstopPrice * capacity[kind];
    const slivers = sliversOf(
      whole,
      bidKinds.filter((kind) => !isRuinous(kind)),
    );
    const aside = new Set([...bidKinds.filter(isRuinous), ...slivers]);
    const units = Array.from(kindOf.keys()).filter((unit) => !aside.has(kindOf[unit]));
    const kept = (byUnit: Int32Array): Int32Array => Int32Array.from(units, (unit) => byUnit[unit]);
    const bids = units.map((unit) => market.bids[unit]);
    this.fleet =
      aside.size === 0
        ? whole
        : createFleet({ ...market, bids, owner: kept(market.owner), tieRank: kept(market.tieRank) });
    this.wholeKinds = this.fleet.members.map(([unit]) => kindOf[units[unit]]);
    this.ownKinds = new Map(this.wholeKinds.map((kind, own) => [kind, own]));
    this.freeSlivers = slivers.filter((kind) => fixedCost[kind] === 0);
  }

  /** A plan of the whole fleet, less the units set aside. */
  narrow(plan: Plan): Plan {
    return plan
      .map(({ pair, kinds }) => ({ pair, kinds: kinds.flatMap((kind) => this.ownKinds.get(kind) ?? []) }))
      .filter(({ kinds }) => kinds.length > 0);
  }

  /** As a plan of the whole fleet. The slivers in `stock` that are free to keep up join it, if that saves anything. */
  widen(own: Plan, stock: Int32Array): Plan {
    const plan = own.map(({ pair, kinds }) => ({ pair, kinds: kinds.map((kind) => this.wholeKinds[kind]) }));
    const slivers = this.freeSlivers.flatMap((kind) => new Array<number>(stock[kind]).fill(kind));
    if (slivers.length === 0) return plan;
    const alwaysUp = plan[0]?.pair === ALWAYS ? plan[0].kinds : [];
    const widened = [
      { pair: ALWAYS, kinds: [...alwaysUp, ...slivers] },
      ...plan.filter(({ pair }) => pair !== ALWAYS),
    ];
    const cost = costOfPlan(this.whole, plan);
    return costOfPlan(this.whole, widened) < cost - TIE * Math.abs(cost) ? widened : plan;
  }
}
