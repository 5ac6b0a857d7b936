import type { Bid } from '@powergavel/contracts';
import { hasLasted } from '../../recompute/round';
import { type Corners, isNoHigher, leastOf } from './corners';
import { PricedUnit, type Prices, type Setting, SLACK } from './priced-unit';
import { startCost } from './unit-run';

/** A way to be down, or up, since some period: its least cost so far, less its earnings. */
interface Rest {
  since: number;
  cost: number;
}
interface Run {
  since: number;
  /** By the latest output. */
  costs: Corners;
}

/** A run that has yet to go through the period in hand. */
interface Opening {
  since: number;
  through(stops: boolean): Corners | undefined;
}

/** The least that a unit's cost less its earnings can be, over every schedule that keeps its limits. */
export function bestReply(bid: Bid, setting: Setting, prices: Prices): number {
  const { terms, weights } = setting;
  const { pMin, pMax, initial, minUpHours = 0, minDownHours = 0, stopCost = 0, startLimit = pMax } = bid;
  const unit = new PricedUnit(bid, setting, prices);
  const hoursAt = (t: number, { since }: { since: number }): number => (t - since) * terms.periodHours;
  const mustBeUp = weights.map((_, t) => bid.mustRun === true || (bid.mustProduce?.[t] ?? 0) > 0);
  const lastDuty = mustBeUp.lastIndexOf(true);
  const mostToGain = new Array<number>(terms.periods + 1).fill(0);
  for (let t = terms.periods - 1; t >= 0; t--)
    mostToGain[t] = mostToGain[t + 1] - Math.min(0, unit.bestCase(t));

  const since = -(initial?.hours ?? Infinity) / terms.periodHours;
  const mayStopAtOnce =
    hasLasted(initial?.hours ?? 0, minUpHours, terms) &&
    (initial?.output ?? pMin) <= unit.mostBeforeStop + SLACK;
  let rests: Rest[] = initial?.up ? [] : [{ since, cost: 0 }];
  let runs: Run[] =
    initial?.up && initial.output !== undefined ? [{ since, costs: [[initial.output, 0]] }] : [];
  let stopValue = initial?.up && mayStopAtOnce ? stopCost : Infinity;

  for (let t = 0; t < terms.periods; t++) {
    const openings = runs.map(({ since, costs }): Opening => ({
      since,
      through: (stops) => unit.goOn(costs, t, stops),
    }));
    if (t === 0 && initial?.up && initial.output === undefined)
      openings.push({ since, through: (stops) => unit.begin(0, pMax, t, stops) });
    const rested = rests.filter((rest) => hasLasted(hoursAt(t, rest), minDownHours, terms));
    const start = Math.min(
      ...rested.map((rest) => rest.cost + weights[t] * startCost(bid, hoursAt(t, rest), terms)),
    );
    // Nothing is worth following that cannot beat staying down from now on.
    const toBeat = t > lastDuty ? Math.min(stopValue, ...rests.map(({ cost }) => cost)) : Infinity;
    if (start - mostToGain[t] < toBeat)
      openings.push({
        since: t,
        through: (stops) => unit.begin(start, Math.min(startLimit, pMin + unit.rise), t, stops),
      });

    // A longer rest never makes a start cheaper.
    const latest = rested.at(-1);
    rests = rests.filter((rest) => !latest || rest.since >= latest.since || rest.cost < latest.cost);
    if (stopValue < Infinity) rests.push({ since: t, cost: stopValue });
    if (mustBeUp[t]) rests = [];

    const hasServed = (run: { since: number }): boolean => hasLasted(hoursAt(t + 1, run), minUpHours, terms);
    const stopping = t + 1 < terms.periods && !mustBeUp[t + 1] ? openings.filter(hasServed) : [];
    stopValue = Math.min(
      ...stopping.map((run) => leastOf(run.through(true) ?? []) + weights[t + 1] * stopCost),
    );
    const hopeful = openings.flatMap(({ since, through }) => {
      const costs = through(false);
      return costs && leastOf(costs) - mostToGain[t + 1] < toBeat ? { since, costs } : [];
    });
    runs = unbeaten(hopeful, hasServed);
  }
  return Math.min(...rests.map(({ cost }) => cost), ...runs.map(({ costs }) => leastOf(costs)));
}

/** Drops each run that is nowhere cheaper than one which may stop as soon: an older, or the best that has served its time. */
function unbeaten(runs: Run[], hasServed: (run: Run) => boolean): Run[] {
  const [best] = runs.filter(hasServed).sort((a, b) => leastOf(a.costs) - leastOf(b.costs));
  const kept: Run[] = [];
  for (const run of runs) {
    const isBeaten =
      run !== best && [best, kept.at(-1)].some((other) => other && isNoHigher(other.costs, run.costs));
    if (!isBeaten) kept.push(run);
  }
  return kept;
}
