import type { Auction, ProfileDemand } from '@powergavel/contracts';
import { figure, percent, startTable } from '../markdown';
import { pglibDay } from '../pglib';
import { runClear } from '../run-command';

/** The same days over and over, on every so many of the units, with demand scaled to suit. */
function repeated(auction: Auction, periods: number, every: number): Auction {
  const bids = auction.bids.filter((bid, at) => at % every === 0 || bid.available);
  const thermal = ({ bids: all }: Pick<Auction, 'bids'>): number =>
    all.reduce((sum, { pMax, available }) => sum + (available ? 0 : pMax), 0);
  const scale = thermal({ bids }) / thermal(auction);
  const tiled = (values: number[], factor: number): number[] =>
    Array.from({ length: periods }, (_, t) => factor * values[t % values.length]);
  const { series, spinningReserve = [0] } = auction.demand as ProfileDemand;
  return {
    ...auction,
    periods,
    demand: { kind: 'profile', series: tiled(series, scale), spinningReserve: tiled(spinningReserve, scale) },
    bids: bids.map(({ available, mustProduce, ...bid }) => ({
      ...bid,
      ...(available && { available: tiled(available, scale) }),
      ...(mustProduce && { mustProduce: tiled(mustProduce, scale) }),
    })),
  };
}

export async function otherRounds(): Promise<Record<string, Auction>> {
  const [rts, ca, ferc] = await Promise.all(
    ['rts_gmlc_2020-07-06', 'ca_2014-09-01_reserves_0', 'ferc_2015-07-01_lw'].map(pglibDay),
  );
  return {
    'ca_2014-09-01_reserves_0': ca,
    'ferc_2015-07-01_lw': ferc,
    'a third of rts, 24 hours': repeated(rts, 24, 3),
    'a third of ferc, 672 hours': repeated(ferc, 672, 3),
    'ferc, a bidder a unit': { ...ferc, bids: ferc.bids.map((bid) => ({ ...bid, bidder: bid.unit })) },
  };
}

/** Other days and shapes of round, as whole commands on two threads. */
export async function run(): Promise<void> {
  const row = startTable([
    'Round',
    'Cost',
    'Gap',
    'Widest gap without a bidder',
    'Time (s)',
    'CPU (s)',
    'Peak (MB)',
  ]);
  for (const [name, auction] of Object.entries(await otherRounds())) {
    const { outcome, seconds, cpuSeconds, peakMegabytes } = runClear(auction);
    const gaps = outcome.awards.map(
      ({ costWithout, boundWithout = costWithout }) => 1 - boundWithout / costWithout,
    );
    row([
      name,
      figure(outcome.expectedCost),
      outcome.optimal ? 'exact' : percent(outcome.gap, 3),
      percent(Math.max(...gaps), 3),
      seconds.toFixed(0),
      cpuSeconds.toFixed(0),
      peakMegabytes.toFixed(0),
    ]);
  }
}
