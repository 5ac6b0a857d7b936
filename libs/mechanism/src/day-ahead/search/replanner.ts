import type { Meter, Problem, Ups } from '../problem';
import { Beam, type Detour, type Neighbourhood } from './beam';
import type { Guide } from './guide';
import { scramble } from './scramble';
import type { Change, Walk } from './walk';

/** A beam's costs are estimates, so a detour is tried even if it seems to lose this share of the gap. */
const TOLERANCE = 0.3;

const MOST_DETOURS = 200;
const MOST_FAILURES = 40;

/** A change is tried again only once something has changed within so many periods of it. */
const CONTEXT = 2;
const MOST_REMEMBERED = 200_000;

/** The periods that a detour changes, and a sum over the changes that is 0 if like units only change places. */
interface Outline {
  first: number;
  last: number;
  mark: number;
}

/** Takes those of a beam's detours that the exact dispatch bears out. */
export class Replanner {
  private readonly beam: Beam;
  private readonly tried = new Set<number>();

  constructor(
    private readonly problem: Problem,
    private readonly walk: Walk,
    meter: Meter,
  ) {
    this.beam = new Beam(problem, walk.standing, meter);
  }

  forget(): void {
    this.tried.clear();
  }

  /** `gap` is how far the plan is above the bound, and `allowance` how much a change may add to its cost. */
  replan(neighbourhood: Neighbourhood, guide: Guide, gap: number, allowance: number): void {
    const { units, latitude } = neighbourhood;
    if (units.length === 0) return;
    if (this.tried.size > MOST_REMEMBERED) this.forget();
    const detours = this.beam.explore(
      neighbourhood,
      guide,
      latitude * gap,
      latitude * TOLERANCE * gap + allowance,
    );
    const taken: Outline[] = [];
    let failures = 0;
    for (const detour of detours.slice(0, MOST_DETOURS)) {
      const outline = this.outlineOf(detour, units);
      const overlaps = taken.some(({ first, last }) => outline.first <= last && outline.last >= first);
      if (outline.mark === 0 || overlaps || !this.isNew(outline)) continue;
      if (this.walk.attempt(this.changeOf(detour, units), allowance))
        taken.push({ ...outline, first: outline.first - 1, last: detour.last });
      else if (++failures === MOST_FAILURES) return;
    }
  }

  private outlineOf(detour: Detour, units: number[]): Outline {
    const outline = { first: 0, last: 0, mark: 0 };
    this.beam.retrace(detour, (seat, t, up) => {
      outline.first = t;
      outline.last = Math.max(outline.last, t);
      outline.mark = (outline.mark + (2 * up - 1) * scramble(this.problem.units[units[seat]].kind, t)) | 0;
    });
    return outline;
  }

  private isNew({ first, last, mark }: Outline): boolean {
    const { marks } = this.walk.standing;
    let context = 0;
    for (let t = Math.max(0, first - CONTEXT); t <= last + CONTEXT && t < marks.length; t++)
      context = (context + marks[t]) | 0;
    const { size } = this.tried;
    return this.tried.add(mark * (1 << 20) + (context >>> 12)).size > size;
  }

  private changeOf(detour: Detour, units: number[]): Change {
    const change = new Map<number, Ups>();
    this.beam.retrace(detour, (seat, t, up) => {
      const unit = units[seat];
      if (!change.has(unit)) change.set(unit, this.walk.now.pattern[unit]!.slice());
      change.get(unit)![t] = up;
    });
    return [...change];
  }
}
