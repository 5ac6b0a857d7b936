import type { Random } from '../../search-random';
import type { Meter, Pattern, Problem, Ups } from '../problem';
import type { Neighbourhood } from './beam';
import type { Guide } from './guide';
import { scramble } from './scramble';
import { isSameTimes, type Position } from './walk';

const FEWEST_FREED = 3;
const MOST_FREED = 22;
const MOST_CROSSED = 16;
const WIDTH = 16;

/** Slow ramps make a beam's estimates poor. Some beams free few units, and leave far more to the exact dispatch. */
const BOLD_SHARE = 0.3;
const MOST_FREED_BOLDLY = 5;
const BOLD_LATITUDE = 10;

/** Small units have small regrets, so a regret is divided by one of these of the unit's MW. */
const BY_SIZE: ((mw: number) => number)[] = [() => 1, Math.sqrt, (mw) => mw, (mw) => mw * mw];

/** For each unit freed, up to so many with less regret are passed over, on average. */
const MOST_SKIPPED = 3;

/** The most periods on each side of the focus: in which a unit's regret is looked at, and of a short and a long window. */
const NEAR = 6;
const SHORT = 8;
const LONG = 96;
const SHORT_SHARE = 0.3;

/** A price above this share of the backstop's tells of a shortfall. */
const SCARCE = 0.9;

/** Draws what to replan next: a period, and the units with least to lose by being otherwise around it. */
export class Neighbourhoods {
  constructor(
    private readonly problem: Problem,
    private readonly guide: Guide,
    private readonly random: Random,
    private readonly meter: Meter,
  ) {}

  /** The periods with a shortfall that the guide's prices do not expect. */
  shortfallsOf({ prices }: Position): number[] {
    const { penalties } = this.problem;
    const isScarce = (byRow: Float64Array, t: number): boolean =>
      Math.max(byRow[2 * t], byRow[2 * t + 1]) > SCARCE * penalties[t];
    return [...penalties.keys()].filter((t) => isScarce(prices, t) && !isScarce(this.guide.prices, t));
  }

  /** A unit whose regret would be `gap` or more is in no better plan. */
  around(position: Position, gap: number): Neighbourhood {
    const { random } = this;
    const short = this.shortfallsOf(position);
    const focus =
      short.length > 0 && random.chance(0.7)
        ? short[random.below(short.length)]
        : random.below(this.problem.periods);
    const isBold = random.chance(BOLD_SHARE);
    const count = isBold ? random.between(1, MOST_FREED_BOLDLY) : random.between(FEWEST_FREED, MOST_FREED);
    const latitude = isBold ? BOLD_LATITUDE : 1;
    const units = this.undecided(position.pattern, focus, latitude * gap, count);
    return { units, ...this.window(focus), width: WIDTH, latitude };
  }

  /** The units in which a plan differs from a rival, or as many as a beam can take; nothing if there are none. */
  between({ pattern }: Position, rival: Pattern, gap: number): Neighbourhood | undefined {
    const { random } = this;
    const differing = this.differing(pattern, rival);
    if (differing.length === 0) return undefined;
    const periodsOf = (unit: number): number[] =>
      [...pattern[unit]!.keys()].filter((t) => pattern[unit]![t] !== rival[unit]![t]);
    const first = periodsOf(differing[random.below(differing.length)]);
    const focus = first[random.below(first.length)];
    const nearest = differing
      .map((unit) => ({
        unit,
        distance: Math.min(...periodsOf(unit).map((t) => Math.abs(t - focus))) + NEAR * random.next(),
      }))
      .sort((a, b) => a.distance - b.distance)
      .slice(0, random.between(MOST_CROSSED / 2, MOST_CROSSED));
    this.meter.work += 20 * this.problem.periods * differing.length;
    const units = new Set([...nearest.map(({ unit }) => unit), ...this.undecided(pattern, focus, gap, 3)]);
    return { units: [...units], ...this.window(focus), width: 2 * WIDTH, latitude: 1 };
  }

  private window(focus: number): Pick<Neighbourhood, 'first' | 'last'> {
    const reach = this.random.chance(SHORT_SHARE) ? SHORT : LONG;
    return {
      first: Math.max(0, focus - NEAR - this.random.below(reach)),
      last: focus + NEAR + this.random.below(reach),
    };
  }

  private undecided(pattern: Pattern, focus: number, gap: number, count: number): number[] {
    const { random, guide } = this;
    const { periods, units } = this.problem;
    const near = random.below(NEAR);
    const bySize = BY_SIZE[random.below(BY_SIZE.length)];
    const ranked: { unit: number; regret: number }[] = [];
    for (const unit of guide.choosers) {
      const ups = pattern[unit];
      if (!ups) continue;
      const leanings = guide.leanings[unit];
      let regret = Infinity;
      for (let t = Math.max(0, focus - near); t <= Math.min(periods - 1, focus + near); t++)
        regret = Math.min(regret, ups[t] ? leanings[t] : -leanings[t]);
      if (!(regret < gap)) continue;
      const size = units[unit].pMin + units[unit].range || 1;
      const blurred = Math.max(0, regret) + 1e-3 * gap * random.next();
      ranked.push({ unit, regret: blurred / bySize(size) });
    }
    ranked.sort((a, b) => a.regret - b.regret);
    this.meter.work += 60 * ranked.length + 15 * guide.choosers.length + 20 * periods + 1000;
    const chosen = new Set<number>();
    const chance = 1 / (1 + MOST_SKIPPED * random.next());
    while (chosen.size < Math.min(count, ranked.length))
      for (const { unit } of ranked) if (chosen.size < count && random.chance(chance)) chosen.add(unit);
    return [...chosen];
  }

  /** Units of one kind that have only changed places do not count. */
  private differing(pattern: Pattern, rival: Pattern): number[] {
    const units = this.guide.choosers.filter(
      (unit) => pattern[unit] && !isSameTimes(pattern[unit], rival[unit]),
    );
    const markOf = (unit: number, ups: Ups): number => ups.reduce(scramble, this.problem.units[unit].kind);
    const rivals = new Map<number, number>();
    for (const mark of units.map((unit) => markOf(unit, rival[unit]!)))
      rivals.set(mark, (rivals.get(mark) ?? 0) + 1);
    this.meter.work += this.problem.periods * (this.guide.choosers.length + 10 * units.length);
    return units.filter((unit) => {
      const mark = markOf(unit, pattern[unit]!);
      return rivals.set(mark, (rivals.get(mark) ?? 0) - 1).get(mark)! < 0;
    });
  }
}
