import { figure, percent, startTable } from '../markdown';
import { readCase } from '../read-case';
import { runClear } from '../run-command';

const CASES = ['rts-73', 'mid-163', 'ca-610', 'ferc-978'];

/** The two builds take turns, so that a slow spell of the machine falls on both. */
const TURNS = 3;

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
    'Of all turns',
  ]);
  for (const name of CASES) {
    const auction = readCase(name);
    const turns = Array.from({ length: TURNS }, () => [runClear(auction, 2, baseline), runClear(auction, 2)]);
    const ratios = turns.map(([theirs, ours]) => ours.seconds / theirs.seconds);
    const ascending = ratios.toSorted((a, b) => a - b);
    const [theirs, ours] = turns[ratios.indexOf(ascending[TURNS >> 1])];
    row([
      name,
      figure(ours.outcome.costPerPeriod),
      percent(ours.outcome.costPerPeriod / theirs.outcome.costPerPeriod - 1, 3),
      percent(ours.outcome.gap),
      percent(theirs.outcome.gap),
      ours.seconds.toFixed(1),
      theirs.seconds.toFixed(1),
      (ours.seconds / theirs.seconds).toFixed(2),
      `${ascending[0].toFixed(2)} to ${ascending.at(-1)!.toFixed(2)}`,
    ]);
  }
}
