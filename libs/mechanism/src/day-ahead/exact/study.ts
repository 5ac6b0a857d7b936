import type { ModelData } from 'highs';
import type { Auction, ProfileDemand } from '@powergavel/contracts';
import { createMarket } from '../../market';
import { createProblem } from '../create-problem';
import { idlePlan } from '../idle-plan';
import { formulate } from './formulation';

/** For benchmarks: a day-ahead round's main plan as a programme that HiGHS can be given. */
export function dayAheadProgramme(auction: Auction): ModelData {
  const problem = createProblem(createMarket(auction), auction.demand as ProfileDemand);
  return formulate(problem, idlePlan(problem).pattern).programme.data(1, Infinity);
}
