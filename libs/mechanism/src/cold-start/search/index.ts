import type { Fleet } from '../fleet';
import { meritPrices } from '../merit-prices';
import { costOfPlan, type Plan } from '../plan';
import { priceGridOf } from '../price-grid';
import { ascend } from './ascent';
import { type Catalogue, createCatalogue, type Space, spaceOf } from './catalogue';
import { breadthOf, Explorer, slackOf } from './explorer';
import { mend } from './mend';
import { Outlook } from './outlook';
import { guessPrices, type Prices, raiseForStock } from './prices';
import { prune } from './prune';
import { Random } from './random';
import { routeOf } from './route';
import { type Loss, lossOf } from './stakes';
import { survey } from './survey';
import { sweep } from './sweep';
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
  /** For the quick searches, which all sweep at the main plan's prices. */
  outlook: Outlook;
}

/** Follows the leading routes while they promise anything, and spends the rest on the best plan. */
function explore(space: Space, explorer: Explorer, leaders: Prices[], known: Plan[], work: number): Plan {
  const until = space.work + SHARES.following * (work - space.work);
  for (const [rank, prices] of leaders.entries()) {
    if (rank > 0 && (space.work > until || !explorer.isPromising(prices.estimate - leaders[0].estimate)))
      break;
    explorer.follow(ascend(space, prices, PACES.warm), rank === 0 ? known : [], rank === 0 ? work : until);
  }
  explorer.polish(work);
  return explorer.plan;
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
    const explorer = new Explorer(
      space,
      random,
      spansFor(work, space.stock.length),
      EXPLORING.firstSlack * Math.abs(leaders[0].estimate),
    );
    return prune(this.fleet, explore(space, explorer, leaders, [], work));
  }

  originAt(plan: Plan): Origin {
    const space = spaceOf(this.catalogue, this.fleet.stock);
    const prices = ascend(space, ascend(space, this.guessFor(space, plan), PACES.cold), PACES.fine);
    const cost = costOfPlan(this.fleet, plan);
    return {
      plan,
      cost,
      prices,
      slack: slackOf(cost, prices),
      outlook: new Outlook(space, prices),
    };
  }

  /** Searches on from the best of some `known` plans, with every unit to hand. */
  onFrom({ prices, slack }: Origin, known: Plan[], work: number): Plan {
    const space = spaceOf(this.catalogue, this.fleet.stock);
    const random = new Random(BUDGETS.attempts);
    const leaders = survey(space, random, prices, PACES.warm, 0, SHARES.surveyAfresh * work);
    return prune(
      this.fleet,
      explore(
        space,
        new Explorer(space, random, spansFor(work, space.stock.length), slack),
        leaders,
        known,
        work,
      ),
    );
  }

  /** A good plan of the units in `stock`, starting from the main plan, and from an `earlier` such plan if there is one. */
  within(origin: Origin, stock: Int32Array, work: number, pass: number, earlier?: Plan): Plan {
    const loss = lossOf(this.fleet, origin.plan, stock, this.meritPrices);
    // Where identical losers can stand in for the missing units, the plan is as good as it was.
    if (loss.levels === 0) return origin.plan;
    const space = spaceOf(this.catalogue, stock);
    const random = new Random(pass);
    const known = [mend(this.fleet, origin.plan, stock), ...(earlier ? [earlier] : [])];
    if (work < WORK.leastFullSearch(stock.length)) return this.quickly(space, origin, known, random, work);
    const passShare = earlier ? BUDGETS.laterShare : 1;
    const share = Math.max(
      STAKES.leastShare,
      Math.min(1, origin.slack / (STAKES.fullWorkSlack * loss.stake)),
    );
    return this.thoroughly(space, origin, known, random, loss, passShare * share * work);
  }

  private quickly(
    space: Space,
    { outlook, slack }: Origin,
    known: Plan[],
    random: Random,
    work: number,
  ): Plan {
    const span = quickSpanFor(work, space.stock.length);
    return sweep(space, outlook, breadthOf(space, span, slack, Infinity, random), known).plan;
  }

  private thoroughly(
    space: Space,
    origin: Origin,
    known: Plan[],
    random: Random,
    loss: Loss,
    work: number,
  ): Plan {
    const pace = loss.levels < STAKES.levelsForNewRoute ? PACES.warm : PACES.detour;
    const surveyShare = SHARES.surveyWithout * Math.min(1, loss.levels / STAKES.levelsForNewRoute);
    const leaders = survey(space, random, raiseForStock(space, origin.prices), pace, 0, surveyShare * work);
    return explore(
      space,
      new Explorer(space, random, spansFor(work, space.stock.length), origin.slack),
      leaders,
      known,
      work,
    );
  }

  private guessFor(space: Space, plan: Plan): Prices {
    return guessPrices(space, routeOf(plan, this.fleet.occupancy.levels.length));
  }
}
