import { occupancyOf } from '../cold-start/occupancy';
import { pairOfTier } from '../cold-start/states';
import type { DemandModel } from '../levels/types';
import { countBelow } from './bisect';
import type { Policy } from './policy';
import type { Random } from './random';

export interface DrawnPath {
  levels: Uint8Array;
  /** Where in a history it begins; 0 for a chain. */
  offset: number;
}

/** Draws paths of demand that begin in the long run. */
export interface DemandSampler {
  /** Fills `path` with the levels of a new path. */
  draw(path: Uint8Array): DrawnPath;
  /** Gives a plan's state just before the path last drawn. */
  startOf(policy: Policy): () => number;
}

/** Draws an index with the given probabilities; never one whose probability is 0. */
function lottery(probabilities: Float64Array, random: Random): () => number {
  let sum = 0;
  const cumulative = probabilities.map((probability) => (sum += probability));
  return () => countBelow(cumulative, (1 - random()) * sum);
}

/**
 * Given the level before the path, a tier is up with a chance known from the occupancy table. One uniform draw is
 * set against that chance for every tier of every plan, so plans begin alike wherever their triggers are alike.
 */
function chainSampler(demand: DemandModel & { law: 'chain' }, random: Random): DemandSampler {
  const size = demand.levels.length;
  const anyLevel = lottery(demand.shares, random);
  const levelAfter = Array.from(demand.levels, (_, from) =>
    lottery(demand.transitions.subarray(from * size, (from + 1) * size), random),
  );
  let before = 0;
  let luck = 0;
  return {
    draw(path) {
      before = anyLevel();
      luck = random();
      for (let t = 0, level = before; t < path.length; t++) path[t] = level = levelAfter[level]();
      return { levels: path, offset: 0 };
    },
    startOf({ tiers }) {
      if (tiers.length === 0) return () => 0;
      const occupancy = occupancyOf(demand);
      const rows = tiers.map((tier) => pairOfTier(occupancy, tier) * occupancy.levels.length);
      return () => {
        const x = occupancy.demandLevel.indexOf(before);
        const firstDown = rows.findIndex((row) => occupancy.up[row + x] / occupancy.shares[x] <= luck);
        return firstDown < 0 ? rows.length : firstDown;
      };
    },
  };
}

/** For each period of a cycle, how long ago demand was last higher (`sign` 1) or lower (−1); 0 if it never is. */
function agesOfLastBeyond(cycle: Uint8Array, sign: 1 | -1, extreme: number): Int32Array {
  const ages = new Int32Array(cycle.length);
  const first = cycle.indexOf(extreme);
  for (let step = 1; step < cycle.length; step++) {
    const t = (first + step) % cycle.length;
    if (cycle[t] === extreme) continue;
    let age = 1;
    while (sign * cycle.at(t - age)! <= sign * cycle[t]) age += ages.at(t - age)!;
    ages[t] = age;
  }
  return ages;
}

/**
 * A unit's state is set by the last time that demand crossed one of its triggers. So of all the past, only the
 * periods that no later one has matched, upwards or downwards, need to be replayed: at most two for each level.
 */
function cycleSampler(
  { path: cycle, levels }: DemandModel & { law: 'cycle' },
  random: Random,
): DemandSampler {
  const records = [agesOfLastBeyond(cycle, 1, levels.length - 1), agesOfLastBeyond(cycle, -1, 0)];
  let past: number[] = [];
  return {
    draw(path) {
      const offset = Math.floor(random() * cycle.length);
      for (let t = 0, at = offset; t < path.length; t++, at = at + 1 < cycle.length ? at + 1 : 0) {
        path[t] = cycle[at];
      }
      const times = [offset - 1];
      for (const ages of records) {
        for (let t = offset - 1; ages.at(t)! > 0;) times.push((t -= ages.at(t)!));
      }
      past = times.sort((a, b) => a - b).map((t) => levels[cycle.at(t)!]);
      return { levels: path, offset };
    },
    startOf: (policy) => () => past.reduce((state, mw) => policy.next(state, mw), policy.lowest),
  };
}

export function createDemandSampler(demand: DemandModel, random: Random): DemandSampler {
  return demand.law === 'chain' ? chainSampler(demand, random) : cycleSampler(demand, random);
}
