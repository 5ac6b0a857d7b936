import { ascend } from './ascent';
import { type Space, spaceOf } from './catalogue';
import { drawDetour, withPlateau } from './detours';
import { carryTo, type Prices } from './prices';
import type { Random } from '../../search-random';
import { distanceBetween, type Route } from './route';
import { sampleOf } from './sample';
import { type Pace, PACES, SURVEY, WORK } from './tuning';

/** Looks for good routes by their estimates alone, which cost far less than plans and rank routes nearly as well. */
class Survey {
  /** The routes of lowest estimate, the best first. */
  leaders: Prices[];
  private readonly tried: Route[];

  constructor(
    private readonly space: Space,
    private readonly random: Random,
    first: Prices,
  ) {
    this.leaders = [first];
    this.tried = [first.route];
  }

  /** Tries routes that have nothing to do with the best so far. */
  scatter(count: number): void {
    for (let k = 0; k < count; k++) this.tryRoute(withPlateau(this.tried[0], this.random));
  }

  /** Tries detours from the best route, and repeats each for as long as it gains. */
  descend(until: number): void {
    for (let draws = 0; draws < SURVEY.mostDraws && this.space.work < until; draws++) {
      const detour = drawDetour(this.leaders[0].route, this.random);
      while (this.tryRoute(detour(this.leaders[0].route)));
    }
  }

  /** Returns whether the route takes the lead. One that is near a route already tried is left to the scans. */
  private tryRoute(route: Route): boolean {
    const { space } = this;
    space.work += WORK.comparingRoutes(this.tried.length * route.length);
    if (this.tried.some((other) => distanceBetween(route, other) <= SURVEY.near * route.length)) return false;
    this.tried.push(route);
    const [best] = this.leaders;
    const tooDear = best.estimate + SURVEY.hopeless * Math.abs(best.estimate);
    const prices = ascend(space, carryTo(space, best, route), PACES.detour, tooDear);
    if (prices.estimate > tooDear) return false;
    this.leaders = [...this.leaders, prices].sort((a, b) => a.estimate - b.estimate).slice(0, SURVEY.leaders);
    return this.leaders[0] === prices;
  }
}

/**
 * The best few routes found within some `work`, the best first. It starts from the route of `guess`, whose prices need
 * only be rough, and from so many `scattered` others. The prices that it returns suit a sample of the stock.
 */
export function survey(
  space: Space,
  random: Random,
  guess: Prices,
  pace: Pace,
  scattered: number,
  work: number,
): Prices[] {
  const sample = spaceOf(space, sampleOf(space.fleet, space.stock));
  const search = new Survey(sample, random, ascend(sample, guess, pace));
  search.scatter(scattered);
  search.descend(work);
  space.work += sample.work;
  return search.leaders;
}
