import { type Auction, auctionSchema, type Basis, type Clearing, formatCount } from '@powergavel/contracts';
import { clear, settle } from '@powergavel/mechanism';
import { withCpuTime } from '../cpu-time';
import { readCase } from '../read-case';

function fleet(name: string, kind: 'history' | 'fitted'): Auction {
  const file = readCase(name);
  return auctionSchema.parse({ ...file, demand: { ...file.demand, kind } });
}

function report(name: string, auction: Auction, clearing: Clearing, basis: Basis, paths: number): void {
  const [{ result }, seconds] = withCpuTime(() =>
    settle(auction, clearing, { kind: 'simulated', basis, seed: 1, paths }),
  );
  const { cost } = result.totals;
  const { expectedCost } = clearing.outcome;
  const cells = [
    `${name}, ${auction.demand.kind}`,
    basis,
    formatCount(paths),
    seconds.toFixed(2),
    (process.resourceUsage().maxRSS / 1024).toFixed(0),
    ((100 * (cost.mean - expectedCost)) / expectedCost).toFixed(3),
    ((100 * cost.standardError) / expectedCost).toFixed(3),
  ];
  console.log(`| ${cells.join(' | ')} |`);
}

/** Simulated years of a fleet, without its clearing. Peak memory is the process's so far, so any growth shows. */
export function run(): void {
  console.log(
    '| Case | Basis | Years | CPU (s) | Peak so far (MB) | Mean less expected (%) | Standard error (%) |',
  );
  console.log('| --- | --- | --- | --- | --- | --- | --- |');
  for (const [name, kind] of [
    ['rts-73', 'history'],
    ['rts-73', 'fitted'],
    ['ferc-978', 'history'],
  ] as const) {
    const auction = fleet(name, kind);
    const clearing = clear(auction);
    for (const paths of name === 'rts-73' ? [100, 1000, 10_000] : [1000])
      report(name, auction, clearing, 'expected', paths);
    report(name, auction, clearing, 'realised', 1000);
  }
}
