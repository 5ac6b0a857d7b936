import type { Auction, Bid } from '@powergavel/contracts';
import { clear } from '@powergavel/mechanism';
import { withCpuTime } from '../cpu-time';
import { britishLoad, drawFleet, draws, fleetAuction, germanLoad, rtsLoad } from '../fleets';
import { percent, startTable } from '../markdown';
import { readCase } from '../read-case';

const ROWS = [
  { units: 18, allDifferent: false },
  { units: 24, allDifferent: false },
  { units: 24, allDifferent: true },
  { units: 30, allDifferent: false },
];

/** Real fleets have many identical units, which a proof need not tell apart. This moves each value by up to 5%. */
function madeDifferent(bid: Bid, draw: () => number): Bid {
  const nudge = (): number => 0.95 + 0.1 * draw();
  const size = nudge();
  const { c, b, D, pMin, pMax } = bid;
  return { ...bid, c: c * nudge(), b: b * nudge(), D: D * nudge(), pMin: pMin * size, pMax: pMax * size };
}

function measure(auction: Auction): { optimal: boolean; gap: number; seconds: number } {
  const [{ outcome }, seconds] = withCpuTime(() => clear(auction));
  return { optimal: outcome.optimal, gap: outcome.gap, seconds };
}

/** How many rounds just beyond the exact range are proven, each counterfactual included. Every unit has its own bidder. */
export async function run(): Promise<void> {
  const sources = ['rts-73', 'ca-610', 'ferc-978'].map((name) => readCase(name).bids);
  const loads = [rtsLoad(), await britishLoad(), await germanLoad()];
  const row = startTable([
    'Units',
    'Fleets',
    'Proven',
    'Median CPU (s)',
    'Most CPU (s)',
    'Widest gap of the rest',
  ]);
  for (const { units, allDifferent } of ROWS) {
    const results = sources.flatMap((source, i) =>
      loads.map((load, j) => {
        const draw = draws(10 * units + 3 * i + j);
        const bids = drawFleet(source, units, units, draw);
        return measure(fleetAuction(allDifferent ? bids.map((bid) => madeDifferent(bid, draw)) : bids, load));
      }),
    );
    const seconds = results.map((result) => result.seconds).sort((a, b) => a - b);
    const gaps = results.filter(({ optimal }) => !optimal).map(({ gap }) => gap);
    row([
      allDifferent ? `${units}, all different` : units,
      results.length,
      results.length - gaps.length,
      seconds[seconds.length >> 1].toFixed(1),
      seconds.at(-1)!.toFixed(1),
      gaps.length > 0 ? percent(Math.max(...gaps)) : '',
    ]);
  }
}
