import type { Schedule } from '@powergavel/contracts';
import type { Policy } from '../simulation/policy';
import type { LevelMarket, Placing, RunningState, Solver } from './types';

/** What sets one model on levels of demand apart from another. The rest of its clearing and settlement is shared. */
export interface LevelModel<Plan extends Schedule = Schedule> {
  createSolver(market: LevelMarket): Solver;
  /** The long-run joint distribution of demand and the units up. */
  statesOf(market: LevelMarket, plan: Plan): RunningState[];
  /** One for each winner, in the order of the outcome's rows. */
  placingsOf(market: LevelMarket, plan: Plan): Placing[];
  /** The plan as a machine that a path of demand drives. */
  policyOf(market: LevelMarket, plan: Plan): Policy;
  /** Whether it matters which units are up before a path begins. */
  remembersUnitsUp: boolean;
}
