import { demandRange } from '../../charts/levels';
import { COLOURS } from '../../charts/theme';
import { megawatts } from '../../text/format';
import type { LevelRule } from '../levels/level-rule';

/** The runs of neighbours that the chosen levels form, as indexes into all the levels. */
function levelRuns(chosen: number[], levels: number[]): [first: number, last: number][] {
  const isChosen = new Set(chosen);
  const runs: [number, number][] = [];
  levels.forEach((level, index) => {
    if (!isChosen.has(level)) return;
    const last = runs.at(-1);
    if (last?.[1] === index - 1) last[1] = index;
    else runs.push([index, index]);
  });
  return runs;
}

const RUNS_NAMED = 3;

export function describeLevels(chosen: number[], levels: number[], runsNamed = RUNS_NAMED): string {
  if (chosen.length === 0) return 'Never';
  if (chosen.length === levels.length) return 'Always';
  const runs = levelRuns(chosen, levels).map(([first, last]) =>
    first === last ? megawatts(levels[first]) : `${megawatts(levels[first])} to ${megawatts(levels[last])}`,
  );
  const others = runs.length - runsNamed;
  return runs.slice(0, runsNamed).join(', ') + (others > 0 ? ` and ${others} more` : '');
}

export const RUNNING_LEVELS: LevelRule = {
  lead: 'Every winner stands by for the whole round. In each period the cheapest set of them for that demand runs, so a unit may run at one level and rest at a higher one.',
  order: { label: 'Units, most used first', sort: (plan) => plan.toSorted((a, b) => b.upShare - a.upShare) },
  isRanked: false,
  legend: [{ label: 'Runs', colour: COLOURS.main }],
  spans: ({ upAtLevels = [] }, levels) => {
    const { min, max } = demandRange(levels);
    const edges = [min, ...levels.slice(1).map((level, index) => (levels[index] + level) / 2), max];
    return levelRuns(upAtLevels, levels).map(([first, last]) => ({
      from: edges[first],
      to: edges[last + 1],
      colour: COLOURS.main,
    }));
  },
  tip: ({ upAtLevels = [] }, levels) => [['Runs at', describeLevels(upAtLevels, levels)]],
  columns: (levels) => [
    {
      header: 'Runs at a demand of',
      kind: 'name',
      value: ({ upAtLevels = [] }) => describeLevels(upAtLevels, levels, Infinity),
      cell: ({ upAtLevels = [] }) => describeLevels(upAtLevels, levels),
    },
  ],
};
