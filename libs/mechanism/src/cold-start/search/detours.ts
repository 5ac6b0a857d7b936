import type { Random } from '../../search-random';
import type { Route } from './route';
import { DETOURS } from './tuning';

/** The route with no stop level above `stop` before the start level `until`. */
function lowered(route: Route, stop: number, until: number): Route {
  const end = Math.min(until, route.length - 1);
  return route.map((own, start) => (start < end ? Math.min(own, Math.max(0, stop)) : own));
}

/** The route with stop levels of at least `stop` from the start level `from`, as far as the start levels allow. */
function raised(route: Route, stop: number, from: number): Route {
  return route.map((own, start) => (start >= from ? Math.max(own, Math.min(start, stop)) : own));
}

/** A start level, drawn in proportion to how far below it its stop level lies. There a change matters most. */
function drawStart(route: Route, random: Random): number {
  const weightOf = (start: number): number => 1 + start - route[start];
  let left = random.next() * route.reduce((sum, _, start) => sum + weightOf(start), 0);
  let start = 0;
  while (start < route.length - 1 && (left -= weightOf(start)) > 0) start++;
  return start;
}

/** Changes one stretch of a route. Made again on its own result, it goes further the same way. */
export type Detour = (route: Route) => Route;

/**
 * Units with dear starts share a low stop level over many start levels, which makes a plateau in the route. A detour
 * moves the end of a plateau, moves the whole of it, or puts a step in it.
 */
export function drawDetour(around: Route, random: Random): Detour {
  const start = drawStart(around, random);
  const distance = Math.floor(random.spread(1, 2 + DETOURS.farthest * around.length));
  const way = random.chance(DETOURS.stepShare) ? 4 + random.below(2) : random.below(4);
  return (route) => {
    const stop = route[start];
    const [first, end] = [route.indexOf(stop), route.lastIndexOf(stop) + 1];
    return [
      () => lowered(route, stop, end + distance),
      () => raised(route, route[end] ?? stop, end - distance),
      () => lowered(route, stop - distance, end),
      () => raised(route, stop + distance, first),
      () => lowered(route, stop - distance, start + 1),
      () => raised(route, stop + distance, start),
    ][way]();
  };
}

/** The route with a new plateau, which is mostly low. */
export function withPlateau(route: Route, random: Random): Route {
  const end = random.below(route.length);
  return lowered(route, Math.floor(end * random.next() * random.next()), end);
}
