import fs from 'node:fs';
import type { Auction, Bid, PlanRow } from '@powergavel/contracts';
import { studySearch } from '@powergavel/mechanism';
import { mapOnEveryCore } from '../every-core';
import { figure, percent, startTable } from '../markdown';
import { readCase } from '../read-case';

/** The file of pglib-uc that each case's units come from. */
const SOURCES = {
  'rts-73': 'rts_gmlc_2020-07-06',
  'ca-610': 'ca_2014-09-01_reserves_0',
  'ferc-978': 'ferc_2015-07-01_lw',
};

type Case = keyof typeof SOURCES;

function withRealTimes(name: Case): Auction {
  const auction = readCase(name);
  const source = JSON.parse(fs.readFileSync(`../shared/data/pglib-uc/${SOURCES[name]}.json`, 'utf8'));
  const bids = auction.bids.map((bid) => {
    const { time_up_minimum: minUpHours, time_down_minimum: minDownHours } =
      source.thermal_generators[bid.unit];
    return { ...bid, minUpHours, minDownHours };
  });
  return { ...auction, bids };
}

/** Replays the hourly load twice, and counts the runs that end in the second year and are too short for the unit. */
function shortRuns(
  series: number[],
  { startAbove, stopAtOrBelow }: PlanRow,
  { minUpHours, minDownHours }: Bid,
): number {
  let [isUp, since, count] = [true, -Infinity, 0];
  [...series, ...series].forEach((mw, hour) => {
    if (isUp ? mw > (stopAtOrBelow ?? -Infinity) : mw <= startAbove!) return;
    if (hour >= series.length && hour - since < (isUp ? minUpHours! : minDownHours!)) count++;
    [isUp, since] = [!isUp, hour];
  });
  return count;
}

export function measure({ name, honoured }: { name: Case; honoured: boolean }): {
  cost: number;
  broken: number;
} {
  const real = withRealTimes(name);
  const { cost, plan } = studySearch(honoured ? real : readCase(name));
  const series = 'series' in real.demand ? real.demand.series : [];
  const bidOf = (row: PlanRow): Bid => real.bids.find(({ unit }) => unit === row.unit)!;
  return { cost, broken: plan().reduce((sum, row) => sum + shortRuns(series, row, bidOf(row)), 0) };
}

/** What the fleets' real minimum times cost, and how often a plan breaks them when they are bid and when they are not. */
export async function run(): Promise<void> {
  const row = startTable([
    'Case',
    'Runs too short, times not bid',
    'Times bid',
    'Cost a period',
    'Dearer by',
  ]);
  for (const name of Object.keys(SOURCES) as Case[]) {
    const inputs = [false, true].map((honoured) => ({ name, honoured }));
    const [free, limited] = await mapOnEveryCore(import.meta.url, measure, inputs);
    row([name, free.broken, limited.broken, figure(limited.cost), percent(limited.cost / free.cost - 1, 3)]);
  }
}
