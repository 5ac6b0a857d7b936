import { type Auction, formatCount } from '@powergavel/contracts';
import { fleetAuction, fleetOfSize, lengthened, rtsLoad } from '../fleets';
import { percent, startTable } from '../markdown';
import { runClear } from '../run-command';

/** How the whole command grows with the fleet, the series and the levels, and shrinks with threads. */
export function run(): void {
  const load = rtsLoad();
  const hundred = fleetOfSize(100, 60);
  const cases: [name: string, auction: Auction, threads?: number][] = [
    ['100 units, one thread', fleetAuction(hundred, load), 1],
    ['100 units', fleetAuction(hundred, load)],
    ['1,000 units', fleetAuction(fleetOfSize(1000, 60), load)],
    ['5,000 units', fleetAuction(fleetOfSize(5000, 60), load)],
    ['300 units, a bidder each', fleetAuction(fleetOfSize(300, 300), load)],
    ['5,000 units, a bidder each', fleetAuction(fleetOfSize(5000, 5000), load)],
    ['100 units, ten times the series', fleetAuction(hundred, lengthened(load, 10 * load.series.length))],
    [`100 units, ${formatCount(1e6)} periods`, fleetAuction(hundred, lengthened(load, 1e6))],
    ['100 units, fitted on 200 levels', fleetAuction(hundred, load, { kind: 'fitted', levelCount: 200 })],
  ];
  const row = startTable(['Case', 'Gap', 'Time (s)', 'CPU (s)', 'Peak (MB)']);
  for (const [name, auction, threads] of cases) {
    const { outcome, seconds, cpuSeconds, peakMegabytes } = runClear(auction, threads);
    row([name, percent(outcome.gap), seconds.toFixed(1), cpuSeconds.toFixed(1), peakMegabytes.toFixed(0)]);
  }
}
