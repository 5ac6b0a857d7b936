import { figure, percent, startTable } from '../markdown';
import { readCase } from '../read-case';
import { runClear } from '../run-command';

const CASES = ['rts-73', 'mid-163', 'ca-610', 'ferc-978'];

/** This build beside another, such as an earlier release, whose `dist/cli.js` is named by BENCH_BASELINE. */
export function run(): void {
  const baseline = process.env.BENCH_BASELINE;
  if (!baseline) {
    console.log("Skipped: set BENCH_BASELINE to the path of another build's dist/cli.js.");
    return;
  }
  const row = startTable([
    'Case',
    'Cost a period',
    'Against the baseline',
    'Gap',
    "Baseline's gap",
    'Time (s)',
    "Baseline's (s)",
    'Ratio',
  ]);
  for (const name of CASES) {
    const auction = readCase(name);
    const [theirs, ours] = [runClear(auction, 2, baseline), runClear(auction, 2)];
    row([
      name,
      figure(ours.outcome.costPerPeriod),
      percent(ours.outcome.costPerPeriod / theirs.outcome.costPerPeriod - 1, 3),
      percent(ours.outcome.gap),
      percent(theirs.outcome.gap),
      ours.seconds.toFixed(1),
      theirs.seconds.toFixed(1),
      (ours.seconds / theirs.seconds).toFixed(2),
    ]);
  }
}
