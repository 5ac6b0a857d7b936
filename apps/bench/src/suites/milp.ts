import loadHighs from 'highs';
import { sortBids } from '@powergavel/contracts';
import { clear, settle } from '@powergavel/mechanism';
import { commitmentMilp } from '../commitment-milp';
import { rtsLoad } from '../fleets';
import { figure, percent, startTable } from '../markdown';
import { readCase } from '../read-case';
import { runClear } from '../run-command';

const WEEKS = [8, 25, 42];
const HOURS_IN_WEEK = 168;

/** The whole auction of rts-73, for a year and with every reward, against HiGHS on single weeks of the same units. */
export async function run(): Promise<void> {
  const file = readCase('rts-73');
  const auction = { ...file, bids: sortBids(file.bids) };
  const clearing = clear(auction);
  const highs = await loadHighs();
  const row = startTable([
    'Week',
    'HiGHS (s)',
    'Clearing (s)',
    'Ratio',
    'Cost with hindsight',
    "The plan's cost",
    'Above',
  ]);
  for (const week of WEEKS) {
    const series = rtsLoad().series.slice((week - 1) * HOURS_IN_WEEK, week * HOURS_IN_WEEK);
    const { result, path } = settle(auction, clearing, { kind: 'metered', basis: 'expected', series });
    const problem = commitmentMilp(auction, series, path.initiallyUp);
    const begun = performance.now();
    const { Status, ObjectiveValue } = highs.solve(problem, { mip_rel_gap: 0.001 });
    const highsSeconds = (performance.now() - begun) / 1000;
    if (Status !== 'Optimal') throw new Error(`HiGHS ended with the status ${Status}`);
    const { seconds } = runClear(auction);
    const cost = result.totals.cost.mean;
    row([
      week,
      highsSeconds.toFixed(1),
      seconds.toFixed(1),
      (seconds / highsSeconds).toFixed(2),
      figure(ObjectiveValue),
      figure(cost),
      percent(cost / ObjectiveValue - 1),
    ]);
  }
}
