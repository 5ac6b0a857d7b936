import {
  type Auction,
  type Award,
  type Basis,
  type BidderSettlement,
  type Clearing,
  type KeptPath,
  type Plans,
  type Settled,
  type SettlementRequest,
  type SettlementTotals,
  type Statistic,
  toMoney,
} from '@powergavel/contracts';
import type { Market } from '../market';
import { ledgerOf } from './ledger';
import { type Run } from './runs';
import { Summary } from './summary';

const TOTALS = ['cost', 'energyCost', 'noLoadCost', 'startUpCost', 'backstopCost', 'backstopEnergy'] as const;
const TOTALS_WITH_FALLBACKS = [...TOTALS, 'fallbackCost', 'fallbackEnergy'] as const;
const BIDDER_FIGURES = ['energy', 'starts', 'cost', 'payment', 'profit'] as const;

function recordOf<Key extends string, Value>(
  keys: readonly Key[],
  value: (key: Key) => Value,
): Record<Key, Value> {
  return Object.fromEntries(keys.map((key) => [key, value(key)])) as Record<Key, Value>;
}

/** One bidder's figures over the paths. */
class BidderBook {
  private readonly figures = recordOf(BIDDER_FIGURES, () => new Summary());
  private readonly expectedPayment: number;

  constructor(
    private readonly award: Award,
    private readonly basis: Basis,
    /** Its index among the market's bidders, and among the counterfactual plans if it has one. */
    private readonly index: number,
    private readonly counterfactual: number | undefined,
  ) {
    this.expectedPayment = Number(award.payment);
  }

  add(run: Run): void {
    const { energy, starts, cost } = run.account;
    const payment = this.paymentOn(run);
    this.figures.energy.add(energy[this.index]);
    this.figures.starts.add(starts[this.index]);
    this.figures.cost.add(cost[this.index]);
    this.figures.payment.add(payment);
    this.figures.profit.add(payment - cost[this.index]);
  }

  settlement(): BidderSettlement {
    return { bidder: this.award.bidder, ...recordOf(BIDDER_FIGURES, (key) => this.figures[key].statistic()) };
  }

  owed(payment: Statistic, currency: string): string {
    return this.basis === 'expected' ? this.award.payment : toMoney(payment.mean, currency);
  }

  /** On the realised basis: the cost of the plan without the bidder, less the others' cost in the real plan. */
  private paymentOn({ account, costsWithout }: Run): number {
    if (this.basis === 'expected') return this.expectedPayment;
    if (this.counterfactual === undefined) return 0;
    return costsWithout[this.counterfactual] - account.totals.cost + account.cost[this.index];
  }
}

function openBooks(market: Market, awards: Award[], plans: Plans, basis: Basis): BidderBook[] {
  const indexOf = new Map(market.bidders.map((bidder, index) => [bidder, index]));
  const planOf = new Map(plans.counterfactuals.map(({ bidder }, index) => [bidder, index]));
  return awards.map(
    (award) => new BidderBook(award, basis, indexOf.get(award.bidder)!, planOf.get(award.bidder)),
  );
}

/** Adds every run to the books, and keeps the first one's path. */
function post(
  runs: Iterable<Run>,
  books: BidderBook[],
  figures: readonly (keyof SettlementTotals)[],
): { totals: SettlementTotals; path: KeptPath } {
  const totals = recordOf(figures, () => new Summary());
  let path: KeptPath | undefined;
  for (const run of runs) {
    path ??= run.keep();
    for (const key of figures) totals[key].add(run.account.totals[key]);
    for (const book of books) book.add(run);
  }
  return { totals: recordOf(figures, (key) => totals[key].statistic()), path: path! };
}

/** Works out who owes what from a plan's runs. Their `costsWithout` follow `plans.counterfactuals`. */
export function settleRuns(
  auction: Auction,
  market: Market,
  { outcome, plans }: Clearing,
  request: SettlementRequest,
  runs: Iterable<Run>,
  notes: string[],
): Settled {
  const { kind, basis } = request;
  const { currency } = auction;
  const [paths, periods] =
    kind === 'simulated' ? [request.paths, auction.periods] : [1, request.series.length];
  const books = openBooks(market, outcome.awards, plans, basis);
  const { totals, path } = post(runs, books, auction.fallbacks ? TOTALS_WITH_FALLBACKS : TOTALS);
  const bidders = books.map((book) => book.settlement());
  const payments = bidders.map(({ bidder, payment }, row) => ({
    bidder,
    amount: books[row].owed(payment, currency),
  }));
  const ledger = ledgerOf(payments, totals, currency);
  return { result: { kind, basis, currency, paths, periods, totals, bidders, ledger, notes }, path };
}
