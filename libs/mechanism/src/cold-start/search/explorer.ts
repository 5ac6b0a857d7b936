import { type Plan, TIE } from '../plan';
import { ascend } from './ascent';
import { breadthOf, slackOf } from './breadth';
import type { Space } from './catalogue';
import { Outlook } from './outlook';
import { carryTo, type Prices } from './prices';
import type { Random } from '../../search-random';
import { distanceBetween, routeOf } from './route';
import { scan, type Scanned } from './scan';
import { EXPLORING, FAMILIES, PACES, type Span, SHARES, type Spans, spansFor, WORK } from './tuning';

/** A plan, with the prices at which it was found. */
interface Find extends Scanned {
  prices: Prices;
}

const isCheaper = (cost: number, other: number): boolean => cost < other - TIE * Math.abs(other);

/** Turns prices into plans by scans, and each plan's route into new prices, and keeps the best plan. */
class Explorer {
  private best?: Find;
  private scansOn = 0;
  /** What the latest scan took for each draft of its width. */
  private workPerWidth = 0;

  /** `slack` is a guess, for use until there is a plan. */
  constructor(
    private readonly space: Space,
    private readonly random: Random,
    private readonly spans: Spans,
    private slack: number,
  ) {}

  get plan(): Plan {
    return this.best?.plan ?? [];
  }

  /** Whether a route whose estimate is so far behind the leading one may still hold the best plan. */
  isPromising(behind: number): boolean {
    return behind < EXPLORING.promising * this.slack;
  }

  /** Scans at some prices, and goes on from the plan for as long as its gains could make it the best. */
  follow(prices: Prices, known: Plan[], until: number): void {
    let find = this.scanAt(this.outlookAt(prices), this.spans.first, known);
    for (let gain = Infinity; this.space.work < until && gain > EXPLORING.settled * this.slack;) {
      const behind = find.cost - this.best!.cost;
      if (behind > Math.min(EXPLORING.farBehind * this.slack, gain)) return;
      const next = this.scanOn(find, this.spans.following);
      gain = find.cost - next.cost;
      find = next;
    }
  }

  /** Spends the work that is left on wide scans from the best plan, unless they keep finding nothing. */
  polish(until: number): void {
    const { space } = this;
    const patience = EXPLORING.patience * space.fleet.market.effort;
    for (let done = 0, inVain = 0; inVain < patience; done++) {
      const { cost } = this.best!;
      const affordable = (until - space.work) / this.workPerWidth;
      if (affordable < this.spans.following.width / 2 || this.slack <= EXPLORING.leastSlack * Math.abs(cost))
        return;
      const share = Math.floor(affordable / Math.max(1, EXPLORING.polishes - done));
      const width = Math.max(this.spans.following.width, Math.min(this.spans.widest.width, share));
      const gained = isCheaper(this.scanOn(this.best!, { ...this.spans.widest, width }).cost, cost);
      inVain = gained ? 0 : inVain + 1;
    }
  }

  /** The other scans spend their width on variety, and so overlook small changes to the best plan. These do not. */
  close(): void {
    for (let done = 0; done < this.spans.mostClosings; done++) {
      const best = this.best!;
      const outlook = this.outlookAt(
        done === 0 ? best.prices : this.pricesFor(best),
        done % 2 === 0 ? best.plan : [],
      );
      const { cost } = this.scanAt(outlook, this.spans.following, [best.plan], FAMILIES.closing);
      if (!isCheaper(cost, best.cost)) return;
    }
  }

  /** Scans along a plan's own route. Every other time, units that wait are expected to do as they do in that plan. */
  private scanOn(find: Find, span: Span): Find {
    const expected = this.scansOn++ % 2 === 1 ? find.plan : [];
    return this.scanAt(this.outlookAt(this.pricesFor(find), expected), span, [find.plan]);
  }

  private outlookAt(prices: Prices, expected: Plan = []): Outlook {
    return new Outlook(this.space, prices, this.space.prospects, expected);
  }

  private pricesFor({ plan, prices }: Find): Prices {
    const route = routeOf(plan, this.space.fleet.occupancy.levels.length);
    const isFar = distanceBetween(route, prices.route) > EXPLORING.farRoute * route.length;
    return ascend(this.space, carryTo(this.space, prices, route), isFar ? PACES.detour : PACES.warm);
  }

  private scanAt(outlook: Outlook, span: Span, known: Plan[], families = FAMILIES.varied): Find {
    const { space, slack } = this;
    const { prices } = outlook;
    const begun = space.work;
    // Scores can be too high, so a scan that has work to spare drops no draft for its score alone.
    const isWidest = span.width === this.spans.widest.width;
    const target = isWidest ? Infinity : Math.max(this.best?.cost ?? -Infinity, prices.estimate + slack);
    const find = {
      ...scan(space, outlook, breadthOf(space, span, slack, target, this.random, families), known),
      prices,
    };
    this.workPerWidth = (space.work - begun) / span.width;
    if (!this.best || find.cost <= this.best.cost) {
      this.best = find;
      this.slack = slackOf(find.cost, prices);
    }
    return find;
  }
}

/** What a search has before its first scan. */
export interface Outset {
  /** The routes of a survey, the best first. */
  leaders: Prices[];
  /** Plans of the units in stock. The result is no dearer. */
  known: Plan[];
  /** A guess. */
  slack: number;
}

/** Follows the leading routes while they promise anything, and spends the rest of the `work` on the best plan. */
export function explore(space: Space, random: Random, { leaders, known, slack }: Outset, work: number): Plan {
  const explorer = new Explorer(space, random, spansFor(work, space.stock.length), slack);
  const [leader, ...others] = leaders;
  const until = space.work + SHARES.following * (work - space.work);
  const beforeClosing = work - WORK.closing(space.stock.length);
  explorer.follow(ascend(space, leader, PACES.warm), known, beforeClosing);
  for (const prices of others) {
    if (space.work > until || !explorer.isPromising(prices.estimate - leader.estimate)) break;
    explorer.follow(ascend(space, prices, PACES.warm), [], until);
  }
  explorer.polish(beforeClosing);
  explorer.close();
  return explorer.plan;
}
