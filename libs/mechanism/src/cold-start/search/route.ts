import { ALWAYS, pairOf, startLevel, stopLevel } from '../pairs';
import type { Plan } from '../plan';

/**
 * A route is a run of pairs of triggers from always up to the highest pair, each with one trigger a level above the
 * last. The tiers of every plan lie on one. For each start level it holds the last stop level that goes with it.
 */
export type Route = Uint8Array;

/** The place of a pair on any route through it. Always up is at stage 0. */
export function stageOf(pair: number): number {
  return pair === ALWAYS ? 0 : 1 + stopLevel(pair) + startLevel(pair);
}

/** The pair with the next start level. After the highest that is the pair of a unit that is never up, or beyond it. */
export function withHigherStart(pair: number): number {
  return pair === ALWAYS ? pairOf(0, 0) : pairOf(stopLevel(pair), startLevel(pair) + 1);
}

/** The pair with the next stop level, where that is not above the start level. */
export function withHigherStop(pair: number): number {
  return pair + 1;
}

/** Whether the route goes on from a pair by raising the stop level. From a pair off the route, that leads back to it. */
export function raisesStop(route: Route, pair: number): boolean {
  return pair !== ALWAYS && stopLevel(pair) < route[startLevel(pair)];
}

export function onwardFrom(route: Route, pair: number): number {
  return raisesStop(route, pair) ? withHigherStop(pair) : withHigherStart(pair);
}

/** The route's pair at each stage. */
export function pairsAlong(route: Route): Int32Array {
  const pairs = new Int32Array(2 * route.length || 1);
  for (let stage = 1; stage < pairs.length; stage++) pairs[stage] = onwardFrom(route, pairs[stage - 1]);
  return pairs;
}

/** The route through a plan's tiers that runs straightest between them. With no tiers, its two triggers keep together. */
export function routeOf(plan: Plan, levelCount: number): Route {
  const route = new Uint8Array(levelCount - 1);
  const top = route.length - 1;
  let [stop, start] = [0, 0];
  for (const pair of [...plan.map((tier) => tier.pair), top < 0 ? ALWAYS : pairOf(top, top)]) {
    const [toStop, toStart] = [stopLevel(pair), startLevel(pair)];
    for (let row = start; row < toStart; row++) {
      const risen = Math.ceil(((toStop - stop) * (row - start)) / (toStart - start));
      route[row] = Math.min(row, stop + risen);
    }
    if (pair !== ALWAYS) [stop, start] = [toStop, toStart];
  }
  if (top >= 0) route[top] = top;
  return route;
}

/** The number of pairs that lie between two routes. */
export function distanceBetween(one: Route, other: Route): number {
  return one.reduce((sum, stop, start) => sum + Math.abs(stop - other[start]), 0);
}
