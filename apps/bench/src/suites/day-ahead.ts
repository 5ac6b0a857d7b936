import loadHighs from 'highs';
import type { Auction, Award } from '@powergavel/contracts';
import { dayAheadProgramme } from '@powergavel/mechanism';
import { figure, percent, startTable } from '../markdown';
import { pglibDay } from '../pglib';
import { runClear } from '../run-command';

const BEST_PUBLISHED = {
  'rts_gmlc_2020-07-06': 3_729_194.92,
  'rts_gmlc_2020-01-27': 1_230_475.37,
  'ca_2014-09-01_reserves_3': 48_407.91,
  'ferc_2015-01-01_hw': 41_483_157.1,
};

/** The median and the worst change in a figure, as shares of the payment, over the bidders paid under either seed. */
function movement(one: Award[], other: Award[], figureOf: (award: Award) => number): string[] {
  const shares = one
    .flatMap((award, at) => {
      const payment = Math.max(Math.abs(Number(award.payment)), Math.abs(Number(other[at].payment)));
      return payment > 0 ? Math.abs(figureOf(award) - figureOf(other[at])) / payment : [];
    })
    .sort((a, b) => a - b);
  return [percent(shares[shares.length >> 1], 3), percent(shares.at(-1)!)];
}

/** The main plan alone, to a gap of 0.1% or until the time is up. */
async function withHighs(auction: Auction, seconds: number, best: number): Promise<string[]> {
  const highs = await loadHighs({ printErr: () => undefined });
  const begun = performance.now();
  const taken = (): string => ((performance.now() - begun) / 1000).toFixed(0);
  try {
    return highs.withModel(dayAheadProgramme(auction), (model) => {
      model.options.set({ output_flag: false, mip_rel_gap: 0.001, time_limit: seconds });
      model.run();
      const [cost, gap] = [model.getObjectiveValue(), Number(model.info.get('mip_gap'))];
      if (!Number.isFinite(cost)) return [taken(), 'no plan', 'none'];
      return [taken(), percent(cost / best - 1, 3), Number.isFinite(gap) ? percent(gap) : 'none'];
    });
  } catch {
    return [taken(), 'aborted', 'none'];
  }
}

/** Four days of pglib-uc as whole commands on two threads, each under two seeds, and HiGHS given as long for one plan. */
export async function run(): Promise<void> {
  const row = startTable([
    'Case',
    'Cost',
    'Above the best published',
    'Gap',
    'Time (s)',
    'CPU (s)',
    'Peak (MB)',
  ]);
  const [moves, beside]: string[][][] = [[], []];
  for (const [name, best] of Object.entries(BEST_PUBLISHED)) {
    const auction = await pglibDay(name);
    const { outcome, seconds, cpuSeconds, peakMegabytes } = runClear(auction);
    const above = percent(outcome.expectedCost / best - 1, 3);
    row([
      name,
      figure(outcome.expectedCost),
      above,
      percent(outcome.gap, 3),
      seconds.toFixed(0),
      cpuSeconds.toFixed(0),
      peakMegabytes.toFixed(0),
    ]);
    const other = runClear({ ...auction, seed: '1' }).outcome;
    moves.push([
      name,
      percent(other.expectedCost / best - 1, 3),
      ...movement(outcome.awards, other.awards, ({ payment }) => Number(payment)),
      ...movement(outcome.awards, other.awards, ({ surplus }) => surplus),
    ]);
    beside.push([name, seconds.toFixed(0), above, ...(await withHighs(auction, seconds, best))]);
  }
  console.log();
  moves.forEach(
    startTable([
      'Case',
      'Second seed, above the best',
      'Payment: median',
      'Worst',
      'Surplus: median',
      'Worst',
    ]),
  );
  console.log();
  beside.forEach(
    startTable([
      'Case',
      'Whole auction (s)',
      'Above the best',
      'HiGHS, one plan (s)',
      'Above the best',
      "HiGHS's gap",
    ]),
  );
}
