import type { VisibleOutcome } from '@powergavel/contracts';
import type { EChartsOption } from 'echarts';
import type { ReactNode } from 'react';
import { bandSeries, labelRoom } from '../../charts/bands';
import { Chart } from '../../charts/chart';
import { demandAxis, describeProfile, profileSeries, shareAxis } from '../../charts/demand-profile';
import { COLOURS, TOOLTIP, valueAxis } from '../../charts/theme';
import { counted } from '../../text/format';
import type { LevelRule } from './level-rule';
import { planBands } from './plan-bands';

/** Beyond this many units the rows lose their names and become one staircase. */
const MOST_LABELLED = 20;
const ROW_HEIGHT = 28;
const STAIRCASE_HEIGHT = 340;
const PROFILE_HEIGHT = 84;
const GAP = 36;

/** Each unit's rule, over the distribution of demand, on one scale of MW. */
export function PlanChart({ outcome, rule }: { outcome: VisibleOutcome; rule: LevelRule }): ReactNode {
  const { plan, demand } = outcome;
  const labelled = plan.length <= MOST_LABELLED;
  const bands = planBands(outcome, rule, !labelled);
  const top = labelled ? 4 : 32;
  const bandsHeight = labelled ? plan.length * ROW_HEIGHT : STAIRCASE_HEIGHT;

  const draw = (width: number): EChartsOption => {
    const sides = {
      left: Math.max(52, labelled ? labelRoom(bands, width) : 0),
      right: 12,
      outerBoundsMode: 'none',
    } as const;
    const axis = demandAxis(demand.levels, width);
    return {
      tooltip: TOOLTIP,
      grid: [
        { ...sides, top, height: bandsHeight },
        { ...sides, top: top + bandsHeight + GAP, height: PROFILE_HEIGHT },
      ],
      xAxis: [
        { ...axis, name: '', axisLabel: { show: false } },
        { ...axis, gridIndex: 1 },
      ],
      yAxis: [
        {
          ...valueAxis(rule.order.label, 'up'),
          show: !labelled,
          nameLocation: 'start',
          inverse: true,
          min: 0,
          max: plan.length,
        },
        { ...shareAxis(), gridIndex: 1 },
      ],
      series: [bandSeries(bands, labelled), { ...profileSeries(demand), xAxisIndex: 1, yAxisIndex: 1 }],
    };
  };
  const legend = [...rule.legend, { label: 'How often demand is here', colour: COLOURS.demand }];
  return (
    <Chart
      description={`The demand at which each of ${counted(plan.length, 'unit')} runs, as in the table below. ${describeProfile(demand)}`}
      legend={legend}
      height={top + bandsHeight + GAP + PROFILE_HEIGHT + 48}
      draw={draw}
    />
  );
}
