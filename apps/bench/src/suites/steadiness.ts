import type { Auction, Bid, Outcome } from '@powergavel/contracts';
import { clear } from '@powergavel/mechanism';
import { mapOnEveryCore } from '../every-core';
import { britishLoad, drawFleet, draws, fleetAuction, fleetOfSize, germanLoad } from '../fleets';
import { percent, startTable } from '../markdown';
import { readCase } from '../read-case';

/** Each costs a whole clearing. BENCH_BIDDERS asks for another number. */
const BIDDERS = Number(process.env.BENCH_BIDDERS ?? 7);

export function outcomeOf(auction: Auction): Outcome {
  return clear(auction).outcome;
}

/** One sorts before every other bid and one after, so that every unit's place in the list changes. */
function withUselessUnits(auction: Auction): Auction {
  const useless = ['!first', '~last'].map((name): Bid => ({
    bidder: name,
    unit: name,
    c: auction.reservePrice - 1,
    D: 1e6,
    b: 0,
    pMin: 0,
    pMax: 0.01,
  }));
  return { ...auction, bids: [...auction.bids, ...useless] };
}

/** Evenly along a list, with both its ends. */
function spreadOver<T>(items: T[], count: number): T[] {
  if (items.length <= count) return items;
  return Array.from({ length: count }, (_, k) => items[Math.round((k * (items.length - 1)) / (count - 1))]);
}

function medianAndWorst(shares: number[]): string[] {
  const sizes = shares.map(Math.abs).sort((a, b) => a - b);
  return [percent(sizes[sizes.length >> 1], 3), percent(sizes.at(-1)!, 3)];
}

async function measure(auction: Auction): Promise<(string | number)[]> {
  const [plain, padded] = await mapOnEveryCore(import.meta.url, outcomeOf, [
    auction,
    withUselessUnits(auction),
  ]);
  const paid = plain.awards
    .filter(({ payment }) => Number(payment) > 0)
    .sort((a, b) => Number(a.payment) - Number(b.payment));
  const moves = paid.map(
    ({ bidder, surplus, payment }) =>
      (padded.awards.find((award) => award.bidder === bidder)!.surplus - surplus) / Number(payment),
  );
  const chosen = spreadOver(paid, BIDDERS);
  const others = chosen.map(({ bidder }) => ({
    ...auction,
    bids: auction.bids.filter((bid) => bid.bidder !== bidder),
  }));
  const wholes = await mapOnEveryCore(import.meta.url, outcomeOf, others);
  const errors = chosen.map(
    ({ costWithout, payment }, k) => (costWithout - wholes[k].expectedCost) / Number(payment),
  );
  return [paid.length, ...medianAndWorst(moves), chosen.length, ...medianAndWorst(errors)];
}

/** How far a reward depends on luck: on units that never run, and on which search found the cost without the bidder. */
export async function run(): Promise<void> {
  const californian = drawFleet(readCase('ca-610').bids, 120, 25, draws(120));
  const cases: Record<string, Auction> = {
    'rts-73': readCase('rts-73'),
    'mid-163': readCase('mid-163'),
    '120 units of ca-610, 25 bidders, German hours': fleetAuction(californian, await germanLoad()),
    '200 units, 30 bidders, British half-hours': fleetAuction(fleetOfSize(200, 30), await britishLoad()),
  };
  const row = startTable([
    'Case',
    'Winners',
    'Useless units: median',
    'Worst',
    'Cleared without',
    'Whole clearing: median',
    'Worst',
  ]);
  for (const [name, auction] of Object.entries(cases)) row([name, ...(await measure(auction))]);
}
