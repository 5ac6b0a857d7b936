import { type Auction, formatCount } from '@powergavel/contracts';
import { clear } from '@powergavel/mechanism';
import { withCpuTime } from '../cpu-time';
import { readCase } from '../read-case';

/** The cases give the cost of a start, and no standby charge. This share of it stands in for one. */
const STANDBY_SHARE = 0.01;

function asHotStart(name: string): Auction {
  const auction = readCase(name);
  const bids = auction.bids.map((bid) => ({ ...bid, D: STANDBY_SHARE * bid.D }));
  return { ...auction, model: 'hot-start', bids };
}

/** Whole hot-start clearings on one thread, with every reward and the bound. */
export function run(): void {
  const cases: Record<string, Auction> = {
    'exact-16x40 at 100 levels': { ...asHotStart('exact-16x40'), demand: asHotStart('exact-12x100').demand },
    'rts-73': asHotStart('rts-73'),
    'ca-610': asHotStart('ca-610'),
    'ferc-978': asHotStart('ferc-978'),
  };
  console.log('| Case | Units | Winners | Cost a period | Gap (%) | CPU (s) |');
  console.log('| --- | --- | --- | --- | --- | --- |');
  for (const [name, auction] of Object.entries(cases)) {
    const [{ outcome }, seconds] = withCpuTime(() => clear(auction));
    const gap = outcome.optimal ? 'exact' : (100 * outcome.gap).toPrecision(2);
    const counts = [auction.bids.length, outcome.plan.length, outcome.costPerPeriod].map(formatCount);
    console.log(`| ${[name, ...counts, gap, seconds.toFixed(1)].join(' | ')} |`);
  }
}
