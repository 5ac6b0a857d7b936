import { chunks } from '../../chunks';
import { cheapestFirst, type Fleet } from '../fleet';
import type { Plan } from '../plan';
import type { PriceGrid } from '../price-grid';
import { Annealer } from './annealer';
import { prune } from './prune';
import type { Space } from './space';
import { ANY_TRIGGERS, TriggerSearch } from './triggers';

const FIRST_BLOCKS = 100;

/** Hot enough to forget the first order; warm enough to rearrange a few tiers; and for mending alone. */
const MELTING_HEAT = 4;
const WARM_HEAT = 0.1;
const MENDING_HEAT = 0.03;

/** Past this much work for each unit, mending gains less than reheating does. */
const MENDING_WORK_PER_UNIT = 5e5;

/**
 * Without a large unit the best plan may have another shape, which only melting finds. A melted plan can rival a mended
 * one only after about this much work, so large fleets go without.
 */
const RESTART_WORK_PER_UNIT = 1.75e5;
const RESTART_WORK_PER_UNIT_SQUARED = 800;
const MOST_RESTARTS = 3;

const unitsIn = (stock: Int32Array): number => stock.reduce((sum, units) => sum + units, 0);

/** The order of full-load average cost, with its best triggers. */
function firstPlan(space: Space): Plan {
  const order = cheapestFirst(space.fleet).flatMap((kind) => new Array<number>(space.stock[kind]).fill(kind));
  const blocks = chunks(order, Math.ceil(order.length / FIRST_BLOCKS) || 1);
  return new TriggerSearch(space).best(blocks.map((kinds) => ({ kinds, range: ANY_TRIGGERS })));
}

/** About how many levels of demand the plan's units that are out of stock would have served. */
function levelsLost({ fleet, stock }: Space, plan: Plan): number {
  const { levels } = fleet.occupancy;
  const left = stock.slice();
  let lost = 0;
  for (const { kinds } of plan) for (const kind of kinds) if (--left[kind] < 0) lost += fleet.capacity[kind];
  const range = levels[levels.length - 1] - levels[0];
  return lost > range ? levels.length : (levels.length * lost) / (range || 1);
}

/** A good plan from nothing. Each `attempt` takes another course. */
export function searchAfresh(fleet: Fleet, grid: PriceGrid, attempt: number, work: number): Plan {
  const space: Space = { fleet, grid, stock: fleet.stock, work: 0 };
  const annealer = new Annealer(space, attempt, firstPlan(space), 1);
  annealer.anneal(MELTING_HEAT, 0.6 * work);
  annealer.reheat(WARM_HEAT, MELTING_HEAT / 2, 0.25 * work);
  annealer.reheat(MENDING_HEAT, WARM_HEAT, 0.15 * work);
  return prune(space, annealer.best);
}

function mend(space: Space, plan: Plan, work: number): Plan {
  const { fleet, stock } = space;
  const units = unitsIn(stock);
  if (units === 0) return [];
  const lost = levelsLost(space, plan);
  const annealer = new Annealer(space, 0, plan, Math.round(1.5 * lost));
  // The more of the plan is lost, the less of the rest is worth keeping.
  const lostShare = lost / fleet.occupancy.levels.length;
  const heat = MENDING_HEAT + MELTING_HEAT * lostShare * lostShare;
  const restartWork = units * Math.max(RESTART_WORK_PER_UNIT, RESTART_WORK_PER_UNIT_SQUARED * units);
  const restarts = Math.min(MOST_RESTARTS, Math.floor((0.75 * work) / restartWork));
  const rest = work - space.work - restarts * restartWork;
  annealer.anneal(heat, Math.min(restarts > 0 ? rest / 2 : rest, MENDING_WORK_PER_UNIT * units));
  for (let k = 0; k < restarts; k++) annealer.anneal(2 * MELTING_HEAT, restartWork);
  if (restarts > 0) annealer.anneal(WARM_HEAT, Math.min(rest / 2, restartWork));
  annealer.reheat(WARM_HEAT, MELTING_HEAT / 2, work - space.work);
  return annealer.best;
}

/** A good plan of the units in `stock`, starting from one that uses others too. */
export function searchWithin(
  fleet: Fleet,
  grid: PriceGrid,
  plan: Plan,
  stock: Int32Array,
  work: number,
): Plan {
  const space: Space = { fleet, grid, stock, work: 0 };
  // Where identical losers can stand in for the missing units, the plan is as good as it was.
  return levelsLost(space, plan) === 0 ? plan : mend(space, plan, work);
}

/** Searches on from a plan, with every unit to hand. */
export function searchOn(fleet: Fleet, grid: PriceGrid, plan: Plan, work: number): Plan {
  const space: Space = { fleet, grid, stock: fleet.stock, work: 0 };
  return prune(space, mend(space, plan, work));
}
