import type { Fleet } from '../fleet';
import { meritPrices } from '../merit-prices';
import { costOfPlan, type Plan } from '../plan';
import { priceGridOf } from '../price-grid';
import { ascend } from './ascent';
import { breadthOf, slackOf } from './breadth';
import { type Catalogue, createCatalogue, type Space, spaceOf } from './catalogue';
import { explore } from './explorer';
import { mend } from './mend';
import { Outlook } from './outlook';
import { guessPrices, type Prices, raiseForStock } from './prices';
import { Prospects } from './prospects';
import { prune } from './prune';
import { Random } from '../../search-random';
import { routeOf } from './route';
import { lossOf, shareOfWork } from './stakes';
import { survey } from './survey';
import { scan } from './scan';
import {
  BUDGETS,
  EXPLORING,
  GRID_PRICES,
  PACES,
  SHARES,
  quickSpanFor,
  spansFor,
  STAKES,
  SURVEY,
  WORK,
} from './tuning';

/** The main plan, with what every search that starts from it can use. */
export interface Origin {
  plan: Plan;
  cost: number;
  prices: Prices;
  slack: number;
  /** For the quick searches, which all scan at the main plan's prices. */
  outlook: Outlook;
}

/** The search beyond the exact range, as docs/search.md describes it. Every method is a pure function of the fleet. */
export class LargeSearch {
  private readonly catalogue: Catalogue;
  private readonly meritPrices: Float64Array;

  constructor(private readonly fleet: Fleet) {
    this.catalogue = createCatalogue(fleet, priceGridOf(fleet, GRID_PRICES));
    this.meritPrices = meritPrices(fleet, fleet.stock, fleet.occupancy.levels);
  }

  /** A good plan from nothing. Each `attempt` takes another course. */
  afresh(attempt: number, work: number): Plan {
    const space = spaceOf(this.catalogue, this.fleet.stock);
    const random = new Random(attempt);
    const guess = this.guessFor(space, []);
    const leaders = survey(space, random, guess, PACES.cold, SURVEY.scattered, SHARES.surveyAfresh * work);
    const slack = EXPLORING.firstSlack * Math.abs(leaders[0].estimate);
    return prune(this.fleet, explore(space, random, { leaders, known: [], slack }, work));
  }

  originAt(plan: Plan): Origin {
    const space = spaceOf(this.catalogue, this.fleet.stock);
    const prices = ascend(space, ascend(space, this.guessFor(space, plan), PACES.cold), PACES.fine);
    const cost = costOfPlan(this.fleet, plan);
    const outlook = new Outlook(space, prices, new Prospects(space.stock.length));
    return { plan, cost, prices, slack: slackOf(cost, prices), outlook };
  }

  /** Searches on from the best of some `known` plans, with every unit to hand. */
  onFrom({ prices, slack }: Origin, known: Plan[], work: number): Plan {
    const space = spaceOf(this.catalogue, this.fleet.stock);
    const random = new Random(BUDGETS.attempts);
    const leaders = survey(space, random, prices, PACES.warm, 0, SHARES.surveyOn * work);
    return prune(this.fleet, explore(space, random, { leaders, known, slack }, work));
  }

  /** A good plan of the units in `stock`, starting from the main plan and from any `earlier` such plan. */
  within(origin: Origin, stock: Int32Array, work: number, pass: number, earlier?: Plan): Plan {
    const loss = lossOf(this.fleet, origin.plan, stock, this.meritPrices);
    // Where identical losers can stand in for the missing units, the plan is as good as it was.
    if (loss.levels === 0) return origin.plan;
    const space = spaceOf(this.catalogue, stock);
    const random = new Random(pass);
    const known = [mend(this.fleet, origin.plan, stock), ...(earlier ? [earlier] : [])];
    const { outlook, prices, slack } = origin;
    if (work < WORK.leastFullSearch(stock.length)) {
      // Thousands of these may follow, and none has an outlook of its own.
      space.prospects.release();
      // The main plan has gained some small part of the slack, which matters only to a payment smaller than that.
      if (earlier && loss.stake > slack) return earlier;
      const breadth = breadthOf(space, quickSpanFor(work, stock.length), slack, Infinity, random);
      return scan(space, outlook, breadth, known).plan;
    }
    const ownWork = work * shareOfWork(loss, slack) * (earlier ? BUDGETS.laterShare : 1);
    const upheaval = Math.min(1, loss.levels / STAKES.levelsForNewRoute);
    const pace = upheaval < 1 ? PACES.warm : PACES.detour;
    const surveyWork = spansFor(ownWork, stock.length).surveyShare * upheaval * ownWork;
    const leaders = survey(space, random, raiseForStock(space, prices), pace, 0, surveyWork);
    return explore(space, random, { leaders, known, slack }, ownWork);
  }

  private guessFor(space: Space, plan: Plan): Prices {
    return guessPrices(space, routeOf(plan, this.fleet.occupancy.levels.length));
  }
}
