import { exp, log } from '@powergavel/contracts';
import { ClimbingPrices } from '../climbing-prices';
import type { Space } from './catalogue';
import type { Prices } from './prices';
import { Relaxation } from './relaxation';
import { ASCENT, type Pace } from './tuning';

/** The long-run mean price of a MW, with its cover. */
function typicalPrice({ fleet }: Space, { slices, energy, cover }: Prices): number {
  const mean = energy.reduce((sum, price, k) => sum + slices.share[k] * (price + cover[slices.level[k]]), 0);
  return Math.max(mean, ASCENT.leastTypicalPrice * fleet.backstopPrice);
}

/** The backstop gives both output and cover, so together they are never worth more than it costs. */
function keepBelowBackstop({ fleet }: Space, { slices, energy, cover }: Prices): void {
  for (let slice = 0; slice < energy.length; slice++) {
    const most = fleet.backstopPrice - energy[slice];
    if (cover[slices.level[slice]] > most) cover[slices.level[slice]] = most;
  }
}

function addTo(sums: Float64Array, values: Float64Array, weight: number): void {
  for (let k = 0; k < sums.length; k++) sums[k] += weight * values[k];
}

/**
 * Moves prices towards those at which the units' replies meet both demands. The estimate rises as they do, so the
 * ascent gives up once it passes `tooDear`. Prices keep swinging about their best, so the last rounds' are averaged.
 */
export function ascend(space: Space, from: Prices, pace: Pace, tooDear = Infinity): Prices {
  const { backstopPrice } = space.fleet;
  const relaxation = new Relaxation(space, from.slices);
  const typical = typicalPrice(space, from);
  const energy = new ClimbingPrices(
    from.energy.map((price) => Math.min(price, backstopPrice)),
    ASCENT.leastEnergyPrice * typical,
    ASCENT.newestWeight,
  );
  const cover = new ClimbingPrices(from.cover.slice(), ASCENT.leastCoverPrice * typical, ASCENT.newestWeight);
  const latest = { ...from, energy: energy.values, cover: cover.values };
  const mean = { ...from, energy: from.energy.map(() => 0), cover: from.cover.map(() => 0) };
  const averaged = Math.ceil(ASCENT.averagedShare * pace.rounds);
  const slowing = exp(log(pace.lastStep / pace.firstStep) / pace.rounds);
  keepBelowBackstop(space, latest);
  for (let round = 0, step = pace.firstStep; round < pace.rounds; round++, step *= slowing) {
    const drift = round % ASCENT.roundsOnShortlists === 0 ? ASCENT.driftInSteps * step : undefined;
    const estimate = relaxation.evaluate(latest.energy, latest.cover, drift);
    if (drift !== undefined && estimate > tooDear) return { ...latest, estimate };
    energy.climb(relaxation.unserved, step, backstopPrice);
    cover.climb(relaxation.uncovered, step, backstopPrice);
    keepBelowBackstop(space, latest);
    if (round < pace.rounds - averaged) continue;
    addTo(mean.energy, latest.energy, 1 / averaged);
    addTo(mean.cover, latest.cover, 1 / averaged);
  }
  return { ...mean, estimate: relaxation.evaluate(mean.energy, mean.cover) };
}
