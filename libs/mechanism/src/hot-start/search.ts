import type { LevelMarket, Solution } from '../levels/types';
import { Committer } from './committer';
import { type Counts, countsOf, type Kind, unitsOf } from './kinds';
import { Relaxation } from './relaxation';
import { solutionOf, winnersOf } from './schedule';
import { type Proposal, Screening } from './screening';

// Work is counted in steps of an inner loop, each a few nanoseconds.
const MAIN_WORK = 3e8;
const COUNTERFACTUAL_WORK = { each: 3e7, inAll: 1.5e9 };
/** Branches for one level while winning sets are compared. The plan that is returned gets more, as the work allows. */
const BRANCHES = { trial: 200, mostFinal: 5000, workEach: 2e4 };
/** The screening grid takes this share of the work, within these limits on its steps. */
const GRID = { workShare: 0.02, leastSteps: 16, mostSteps: 4096 };
/** How many close calls are reversed to give starting points, and how many are tried as moves in each direction. */
const RESTARTS = 24;
const MOVES = 16;
const LEAST_GAIN = 1e-10;

interface Candidate {
  winners: Counts;
  cost: number;
}

type Move = { kind: number; change: number }[];

/** Single changes among the closest calls, and every exchange of one for another. */
function movesAmong(closeCalls: Proposal['closeCalls']): Move[] {
  const closest = (change: number): number[] =>
    [...new Set(closeCalls.filter((call) => call.change === change).map(({ kind }) => kind))].slice(0, MOVES);
  const kinds = [...new Set([...closest(1), ...closest(-1)])];
  const joins = kinds.map((kind) => ({ kind, change: 1 }));
  const leaves = kinds.map((kind) => ({ kind, change: -1 }));
  const exchanges = joins.flatMap((join) => leaves.map((leave) => [join, leave]));
  return [...[...joins, ...leaves].map((change) => [change]), ...exchanges];
}

/** Two sets that share a fingerprint cost the search one candidate, and nothing else. */
function fingerprint(winners: Counts): number {
  let hash = 0;
  for (let kind = 0; kind < winners.length; kind++) hash = (hash * 48271 + winners[kind]) % 137438953447;
  return hash;
}

/** Screening proposes winning sets; each is costed with real commitments, and improved one exchange at a time. */
class WinnerSearch {
  private readonly relaxation: Relaxation;
  private readonly committer: Committer;
  private readonly supply: Counts;
  private readonly costs = new Map<number, number>();
  private work = 0;

  constructor(
    private readonly market: LevelMarket,
    private readonly kinds: Kind[],
    private readonly budget: number,
  ) {
    this.relaxation = new Relaxation(market, kinds);
    this.committer = new Committer(kinds, market.periodHours * market.reservePrice);
    this.supply = Int32Array.from(kinds, ({ units }) => units.length);
  }

  /** `missing` is the MW by which the first winners may fall short of a good set. */
  run(firstWinners: number[], missing: number): Solution {
    const { peak, capacity } = this.relaxation;
    const largest = capacity.reduce((a, b) => Math.max(a, b), 0);
    let best = this.costed(countsOf(this.kinds, firstWinners));
    for (let reach = Math.min(missing, peak), round = 0; !this.spent(); reach = 0, round++) {
      const found = this.searchAround(best, reach + 2.5 * largest || 1);
      if (found === best && round > 0) break;
      best = found;
    }
    return this.planOf(best.winners);
  }

  private spent(): boolean {
    return this.work + this.committer.work >= this.budget;
  }

  private searchAround(centre: Candidate, reach: number): Candidate {
    const affordable = Math.floor((this.budget * GRID.workShare) / this.market.bids.length);
    const steps = Math.max(GRID.leastSteps, Math.min(GRID.mostSteps, affordable));
    const screening = new Screening(this.relaxation, centre.winners, this.supply, reach, steps);
    this.work += screening.work;
    const { winners, closeCalls } = screening.propose();
    const starts = [centre, this.costed(winners)];
    for (const { stage } of closeCalls.slice(0, this.market.effort * RESTARTS)) {
      if (!this.spent()) starts.push(this.costed(screening.propose(stage).winners));
    }
    const moves = movesAmong(closeCalls);
    return starts
      .sort((a, b) => a.cost - b.cost)
      .map((start) => this.descend(start, moves))
      .reduce((best, found) => (isBetter(found.cost, best.cost) ? found : best), centre);
  }

  /** Goes round the moves until a whole turn has brought no gain. */
  private descend(start: Candidate, moves: Move[]): Candidate {
    let current = start;
    for (let index = 0, idle = 0; idle < moves.length && !this.spent(); index++, idle++) {
      const winners = this.after(current.winners, moves[index % moves.length]);
      if (!winners || !isBetter(this.relaxation.cost(winners), current.cost)) continue;
      const next = this.costed(winners);
      if (isBetter(next.cost, current.cost)) [current, idle] = [next, -1];
    }
    return current;
  }

  private after(winners: Counts, move: Move): Counts | undefined {
    const allowed = move.every(({ kind, change }) =>
      change > 0 ? winners[kind] < this.supply[kind] : winners[kind] > 0,
    );
    if (!allowed) return undefined;
    const moved = winners.slice();
    for (const { kind, change } of move) moved[kind] += change;
    this.work += 2 * winners.length + this.market.demand.levels.length;
    return moved;
  }

  private costed(winners: Counts): Candidate {
    const key = fingerprint(winners);
    this.work += 4 * winners.length;
    if (!this.costs.has(key)) this.costs.set(key, this.costOf(winners));
    return { winners, cost: this.costs.get(key)! };
  }

  private costOf(winners: Counts): number {
    const { loads, shares } = this.market.demand;
    let cost = this.kinds.reduce((total, { standby }, kind) => total + standby * winners[kind], 0);
    this.committer.offer(winners);
    for (let level = 0; level < loads.length; level++) {
      if (shares[level] === 0) continue;
      this.committer.commit(loads[level], BRANCHES.trial);
      cost += shares[level] * this.committer.cost;
    }
    return cost;
  }

  private planOf(winners: Counts): Solution {
    const branches = Math.min(
      this.market.effort * BRANCHES.mostFinal,
      BRANCHES.trial + this.budget / BRANCHES.workEach,
    );
    this.committer.offer(winners);
    const commitments = Array.from(this.market.demand.loads, (mw) => {
      this.committer.commit(mw, branches);
      return unitsOf(this.kinds, this.committer.countsUp());
    });
    return solutionOf(this.market, commitments);
  }
}

function isBetter(cost: number, than: number): boolean {
  return cost < than - LEAST_GAIN * Math.abs(than);
}

export function search(market: LevelMarket, kinds: Kind[], start?: Solution): Solution {
  const searcher = new WinnerSearch(market, kinds, market.effort * MAIN_WORK);
  if (!start) return searcher.run([], Infinity);
  const found = searcher.run(winnersOf(start), 0);
  return found.cost < start.cost ? found : start;
}

export function searchWithout(market: LevelMarket, kinds: Kind[], bidder: number, main: Solution): Solution {
  const isRival = (unit: number): boolean => market.owner[unit] !== bidder;
  const rivals = kinds.map((kind) =>
    kind.units.every(isRival) ? kind : { ...kind, units: kind.units.filter(isRival) },
  );
  const winners = winnersOf(main);
  const missing = winners.reduce((mw, unit) => (isRival(unit) ? mw : mw + market.bids[unit].pMax), 0);
  const budget = Math.min(COUNTERFACTUAL_WORK.each, COUNTERFACTUAL_WORK.inAll / market.bidders.length);
  return new WinnerSearch(market, rivals, market.effort * budget).run(winners, missing);
}
