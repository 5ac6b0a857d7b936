import type { Auction } from '@powergavel/contracts';
import { clear, studySearch } from '@powergavel/mechanism';
import { mapOnEveryCore } from '../every-core';
import { drawFleet, draws, fleetAuction, fleetOfSize, rtsLoad } from '../fleets';
import { percent, startTable } from '../markdown';
import { readCase } from '../read-case';

const SMALL_AUCTIONS = 60;
const EQUAL = 1e-9;

/** 10 to 14 units, drawn from a fleet of unlike sizes or of like ones, on a fortnight of load. */
function smallAuction(seed: number): Auction {
  const draw = draws(seed);
  const pool = seed % 3 === 0 ? readCase('rts-73').bids : fleetOfSize(978, 978);
  const bids = drawFleet(pool, 10 + (seed % 5), 7, draw);
  const from = Math.floor(8000 * draw());
  const load = { series: rtsLoad().series.slice(from, from + 336), periodHours: 1 };
  return fleetAuction(bids, load, {
    kind: seed % 2 === 0 ? 'history' : 'fitted',
    levelCount: 20 + (seed % 4) * 10,
  });
}

/** As shares of the optimum: the excess of the main plan and of one counterfactual, and the bound's. */
export function againstExact(seed: number): number[] {
  const auction = smallAuction(seed);
  const { outcome } = clear(auction);
  if (!outcome.optimal) throw new Error(`Auction ${seed} is beyond the exact search`);
  const { bidder, costWithout } = outcome.awards.find((award) => award.bidder === outcome.plan[0].bidder)!;
  const study = studySearch(auction);
  return [
    study.cost / outcome.costPerPeriod - 1,
    (study.costWithout(bidder) * auction.periods) / costWithout - 1,
    study.lowerBound() / outcome.costPerPeriod - 1,
  ];
}

/** The large search and the bound, on auctions small enough for the exact search to say how well they did. */
export async function run(): Promise<void> {
  const seeds = Array.from({ length: SMALL_AUCTIONS }, (_, k) => k + 1);
  const results = await mapOnEveryCore(import.meta.url, againstExact, seeds);
  const row = startTable([
    'Against the exact search',
    'Auctions',
    'At or below the optimum',
    'Largest excess',
  ]);
  ['Main plan', 'Plan without the first winner', 'Lower bound'].forEach((name, k) => {
    const excesses = results.map((result) => result[k]);
    row([
      name,
      seeds.length,
      excesses.filter((excess) => excess <= EQUAL).length,
      percent(Math.max(...excesses), 3),
    ]);
  });
}
