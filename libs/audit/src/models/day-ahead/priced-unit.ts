import {
  type Bid,
  type DayAheadBounds,
  power,
  type ProfileDemand,
  type RoundTerms,
} from '@powergavel/contracts';
import { partIn, type PriceBand, priceBandsOf } from '../../recompute/price-bands';
import { type Corners, plus, widened } from './corners';

/** MW by which limits may cross through rounding alone. */
export const SLACK = 2e-7;

export type Prices = DayAheadBounds['main'];

/** The round as every unit meets it. */
export class Setting {
  /** β^t. */
  readonly weights: number[];
  readonly peakDemand: number;
  readonly peakReserve: number;

  constructor(readonly terms: RoundTerms) {
    const { series, spinningReserve = [] } = terms.demand as ProfileDemand;
    this.weights = series.map((_, t) => power(terms.discount, t));
    this.peakDemand = Math.max(...series);
    this.peakReserve = Math.max(0, ...spinningReserve);
  }
}

/** One unit's periods up, at their cost less what they earn at given prices. */
export class PricedUnit {
  /** MW a period. */
  readonly rise: number;
  readonly fall: number;
  /** The most MW in the period before a stop. */
  readonly mostBeforeStop: number;
  /**
   * Some cheapest plan runs it no higher than this: more would be spilled, at a cost. A ceiling that leaves room for
   * all the reserve above that is as good as any higher.
   */
  private readonly useful: number;
  private readonly bands: PriceBand[];

  constructor(
    private readonly bid: Bid,
    private readonly setting: Setting,
    private readonly prices: Prices,
  ) {
    const { pMin, pMax, initial, mustProduce = [], rampUp = Infinity, rampDown = Infinity } = bid;
    this.bands = priceBandsOf(bid);
    const paying = this.bands.filter(({ price }) => price < 0).map(({ to }) => to);
    this.useful = Math.min(
      pMax,
      Math.max(pMin, setting.peakDemand, initial?.output ?? 0, ...paying, ...mustProduce),
    );
    const span = Math.min(pMax, this.useful + setting.peakReserve) - pMin;
    [this.rise, this.fall] = [rampUp, rampDown].map((ramp) =>
      Math.min(span, ramp * setting.terms.periodHours),
    );
    this.mostBeforeStop = Math.min(bid.stopLimit ?? pMax, pMin + this.fall);
  }

  /** No period up can come to less. */
  bestCase(t: number): number {
    const { pMin } = this.bid;
    const outputs = [pMin, ...this.bands.map(({ to }) => Math.max(pMin, Math.min(to, this.useful)))];
    return (
      Math.min(...outputs.map((mw) => this.netCost(t, mw))) - this.reservePrice(t) * this.ceiling(t, false)
    );
  }

  /** A run's first period, after `cost` so far. `limit` is the ceiling that its start sets. */
  begin(cost: number, limit: number, t: number, stops: boolean): Corners | undefined {
    const ceiling = Math.min(limit, this.ceiling(t, stops));
    const net = cost - this.reservePrice(t) * ceiling;
    return this.through(
      [
        [this.bid.pMin, net],
        [Math.max(this.bid.pMin, ceiling), net],
      ],
      t,
      stops,
    );
  }

  /** A later period of a run that has so far cost `before`, by its last output. */
  goOn(before: Corners, t: number, stops: boolean): Corners | undefined {
    const [ceiling, price] = [this.ceiling(t, stops), this.reservePrice(t)];
    const earning = (mw: number): number => -price * Math.min(ceiling, mw + this.rise);
    const earned =
      price > 0 ? plus(before, before[0][0], before.at(-1)![0], [ceiling - this.rise], earning) : before;
    return this.through(widened(earned, this.rise, this.fall), t, stops);
  }

  private through(reach: Corners, t: number, stops: boolean): Corners | undefined {
    const { pMin, mustProduce, available } = this.bid;
    const least = Math.max(reach[0][0], pMin, mustProduce?.[t] ?? 0);
    const most = Math.min(
      reach.at(-1)![0],
      this.useful,
      this.ceiling(t, stops),
      stops ? this.mostBeforeStop : Infinity,
    );
    if (least > most + SLACK || (available && available[t] < pMin)) return undefined;
    const bends = this.bands.map(({ from }) => from);
    return plus(reach, Math.min(least, most), most, bends, (mw) => this.netCost(t, mw));
  }

  private ceiling(t: number, stops: boolean): number {
    const { pMax, available, stopLimit = pMax } = this.bid;
    return Math.min(available?.[t] ?? pMax, stops ? stopLimit : pMax, this.useful + this.setting.peakReserve);
  }

  /** Reserve is the ceiling less the output. What the ceiling earns is counted apart. */
  private netCost(t: number, mw: number): number {
    const hourly = this.bands.reduce((cost, band) => cost + band.price * partIn(band, mw), this.bid.b);
    const { weights, terms } = this.setting;
    return weights[t] * terms.periodHours * hourly - (this.prices.energy[t] - this.reservePrice(t)) * mw;
  }

  private reservePrice(t: number): number {
    return this.bid.givesReserve === false ? 0 : this.prices.reserve[t];
  }
}
