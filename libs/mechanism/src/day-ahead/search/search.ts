import { Random } from '../../cold-start/search/random';
import { Dispatcher } from '../dispatch/dispatcher';
import { Limits } from '../limits';
import type { Meter, Pattern, Plan, Problem, Ups } from '../problem';
import { isProven } from '../results';
import { Beam } from './beam';
import type { Guide } from './guide';
import { scramble } from './scramble';
import { Standing } from './standing';

const MOST_FREED = 20;
const WIDTH = 40;
const MOST_FAILURES = 40;
const TOLERANCE = 0.3;
const SLACK = 1;
const HEAT = 0.2;

type Change = [unit: number, ups: Ups][];

export class Search {
  cost = Infinity;
  best!: { cost: number; pattern: Pattern; prices: Float64Array };
  prices!: Float64Array;
  readonly dispatcher: Dispatcher;
  readonly standing: Standing;
  private readonly beam: Beam;
  private readonly limits: Limits;
  private readonly tried = new Set<number>();
  random = new Random(0);

  constructor(
    private readonly problem: Problem,
    private readonly meter: Meter,
  ) {
    this.dispatcher = new Dispatcher(problem, meter);
    this.standing = new Standing(problem);
    this.beam = new Beam(problem, this.standing, meter);
    this.limits = new Limits(problem.periods);
  }

  begin(pattern: Pattern, prices: Float64Array, seed: number): void {
    this.random = new Random(seed);
    this.tried.clear();
    this.best = { cost: Infinity, pattern, prices };
    this.offer(pattern);
  }

  offer(pattern: Pattern): void {
    const { prices } = this.best;
    pattern.forEach((ups, unit) => this.standing.set(unit, ups));
    this.dispatcher.load(pattern, prices);
    this.dispatcher.solve();
    this.cost = this.dispatcher.value;
    this.prices = this.dispatcher.prices.slice();
    if (this.cost < this.best.cost)
      this.best = { cost: this.cost, pattern: [...pattern], prices: this.prices };
  }

  finish(): Plan {
    this.dispatcher.load(this.best.pattern, this.best.prices);
    this.dispatcher.solve();
    return this.dispatcher.plan();
  }

  improve(guide: Guide, bound: number, work: number): void {
    const start = this.meter.work;
    while (this.meter.work < start + work && !isProven({ cost: this.best.cost, bound })) {
      const gap = this.best.cost - bound;
      const units = this.choose(guide, this.random.between(4, MOST_FREED));
      if (units.length === 0) return;
      const heat = HEAT * gap * (1 - (this.meter.work - start) / work);
      this.replan(units, guide, gap, heat * this.random.next());
    }
  }

  replan(units: number[], guide: Guide, gap: number, allowance: number, width: number = WIDTH): void {
    const detours = this.beam.explore(units, guide, {
      width,
      slack: SLACK * gap,
      tolerance: TOLERANCE * gap + allowance,
    });
    let failures = 0;
    let taken: [number, number][] = [];
    const before = units.map((unit) => this.standing.pattern[unit]!);
    for (const detour of detours.slice(0, 200)) {
      if (taken.some(([a, b]) => detour.last >= a && detour.last <= b)) continue;
      let [first, last] = [Infinity, -1];
      let mark = 0;
      const seats: number[] = [];
      units.forEach((unit, seat) => {
        const ups = this.beam.take(detour, seat, before[seat]);
        if (ups === before[seat]) return;
        seats.push(seat);
        ups.forEach((up, t) => {
          if (up === before[seat][t]) return;
          first = Math.min(first, t);
          last = Math.max(last, t);
          mark += (up ? 1 : -1) * scramble(this.problem.units[unit].kind, t);
        });
      });
      this.meter.work += 100 * units.length;
      if (mark === 0 || taken.some(([a, b]) => first <= b && last >= a)) continue;
      let context = 0;
      for (let t = Math.max(0, first - 2); t <= Math.min(this.problem.periods - 1, last + 2); t++)
        context = (context + this.standing.marks[t]) | 0;
      const key = (mark | 0) * 1048576 + (context >> 12);
      if (this.tried.has(key)) continue;
      this.tried.add(key);
      const change: Change = seats.map((seat) => [
        units[seat],
        this.beam.take(detour, seat, this.standing.pattern[units[seat]]!),
      ]);
      if (!change.every(([unit, ups]) => this.limits.trace(this.problem.units[unit], ups))) continue;
      if (this.attempt(change, allowance)) taken.push([first, detour.last]);
      else if (++failures >= MOST_FAILURES) break;
    }
  }

  attempt(change: Change, allowance: number): boolean {
    const { dispatcher, standing } = this;
    for (const [unit, ups] of change) dispatcher.set(unit, ups);
    const cutoff = this.cost + allowance - 1e-10 * Math.abs(this.cost);
    const ok = dispatcher.solve(cutoff);
    if (ok) {
      for (const [unit, ups] of change) standing.set(unit, ups);
      this.cost = dispatcher.value;
      this.prices = dispatcher.prices.slice();
      if (this.cost < this.best.cost)
        this.best = { cost: this.cost, pattern: [...standing.pattern], prices: this.prices };
    } else for (const [unit] of change) dispatcher.set(unit, standing.pattern[unit]);
    return ok;
  }

  choose(guide: Guide, count: number): number[] {
    const { random, problem } = this;
    const { periods, units } = problem;
    const scarce = Array.from(problem.penalties.keys()).filter(
      (t) => Math.max(this.prices[2 * t], this.prices[2 * t + 1]) > 0.9 * problem.penalties[t],
    );
    const focus =
      scarce.length > 0 && random.chance(0.5) ? scarce[random.below(scarce.length)] : random.below(periods);
    const reach = random.below(6);
    const bySize = random.next();
    const ranked: [number, number][] = [];
    for (const unit of guide.choosers) {
      const ups = this.standing.pattern[unit];
      if (!ups) continue;
      let regret = Infinity;
      for (let t = Math.max(0, focus - reach); t <= Math.min(periods - 1, focus + reach); t++) {
        const leaning = guide.leanings[unit][t];
        regret = Math.min(regret, ups[t] ? leaning : -leaning);
      }
      const size = units[unit].pMin + units[unit].range;
      if (regret < Infinity)
        ranked.push([
          Math.max(0, regret) / (bySize < 0.33 ? 1 : bySize < 0.66 ? Math.sqrt(size) : size),
          unit,
        ]);
    }
    ranked.sort((a, b) => a[0] - b[0]);
    this.meter.work += 100 * ranked.length;
    const chosen: number[] = [];
    const keep = 1 / (1 + 3 * random.next());
    for (let pass = 0; pass < 4; pass++)
      for (const [, unit] of ranked)
        if (chosen.length < count && !chosen.includes(unit) && random.chance(keep)) chosen.push(unit);
    return chosen;
  }
}
