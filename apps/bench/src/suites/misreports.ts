import type { Bid } from '@powergavel/contracts';
import { studySearch } from '@powergavel/mechanism';
import { mapOnEveryCore } from '../every-core';
import { percent, startTable } from '../markdown';
import { readCase } from '../read-case';

const BIDDERS = 8;

const REPORTS: Record<string, (bid: Bid) => Partial<Bid>> = {
  truth: () => ({}),
  'c 2% lower': ({ c }) => ({ c: 0.98 * c }),
  'c 2% higher': ({ c }) => ({ c: 1.02 * c }),
  'D halved': ({ D }) => ({ D: D / 2 }),
  'D 20% higher': ({ D }) => ({ D: 1.2 * D }),
  'b 10% lower': ({ b }) => ({ b: 0.9 * b }),
  'b 10% higher': ({ b }) => ({ b: 1.1 * b }),
  'pMin 5% higher': ({ pMin, pMax }) => ({ pMin: Math.min(pMax, 1.05 * pMin) }),
  'pMax 2% lower': ({ pMin, pMax }) => ({ pMax: Math.max(pMin, 0.98 * pMax) }),
};

interface Trial {
  bidder: string;
  report: string;
}

/** A period's payment to the bidder, and its profit at its true costs. In rts-73 a bidder has one unit. */
export function earnings({ bidder, report }: Trial): { payment: number; profit: number } {
  const auction = readCase('rts-73');
  const truth = auction.bids.find((bid) => bid.bidder === bidder)!;
  const told = { ...truth, ...REPORTS[report](truth) };
  const study = studySearch({ ...auction, bids: auction.bids.map((bid) => (bid === truth ? told : bid)) });
  const row = study.plan().find((winner) => winner.bidder === bidder);
  const surplus = row ? study.costWithout(bidder) - study.cost : 0;
  // A cheaper plan without the bidder would become the main plan, and leave it a loser.
  if (!row || surplus < 0) return { payment: 0, profit: 0 };
  const costAt = ({ c, D, b }: Bid): number =>
    c * row.energyPerPeriod + D * row.startsPerPeriod + b * auction.periodHours * row.upShare;
  const payment = costAt(told) + surplus;
  return { payment, profit: payment - costAt(truth) };
}

/** What winners from all along the start-up order of rts-73 can gain by each of several lies. */
export async function run(): Promise<void> {
  const honest = studySearch(readCase('rts-73'));
  const plan = honest.plan();
  const bidders = Array.from(
    { length: BIDDERS },
    (_, k) => plan[Math.floor(((k + 0.5) * plan.length) / BIDDERS)].bidder,
  );
  const reports = Object.keys(REPORTS);
  const trials = bidders.flatMap((bidder) => reports.map((report) => ({ bidder, report })));
  const results = await mapOnEveryCore(import.meta.url, earnings, trials);
  const row = startTable(['Bidder', 'Best lie', "Gain, of the round's cost", 'Gain, of its payment']);
  bidders.forEach((bidder, k) => {
    const [truthful, ...lies] = results.slice(k * reports.length, (k + 1) * reports.length);
    const gains = lies.map(({ profit }) => profit - truthful.profit);
    const gain = Math.max(...gains);
    row([
      bidder,
      reports[1 + gains.indexOf(gain)],
      percent(gain / honest.cost, 5),
      percent(gain / truthful.payment, 3),
    ]);
  });
}
