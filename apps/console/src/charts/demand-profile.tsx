import type { DemandProfile } from '@powergavel/contracts';
import type { CustomSeriesOption, EChartsOption, XAXisComponentOption, YAXisComponentOption } from 'echarts';
import type { ReactNode } from 'react';
import { megawatts, percent, sum } from '../text/format';
import { Chart } from './chart';
import { demandRange, levelStep, meanOf } from './levels';
import { COLOURS, tipElement, TOOLTIP, valueAxis } from './theme';

export function demandAxis(levels: number[], chartWidth: number): XAXisComponentOption {
  const axis = valueAxis('Demand (MW)', 'across');
  const axisLabel = { ...axis.axisLabel, showMinLabel: false, showMaxLabel: false };
  const splitLine = { ...axis.splitLine, showMinLine: false, showMaxLine: false };
  return { ...axis, ...demandRange(levels), axisLabel, splitLine, splitNumber: chartWidth < 500 ? 4 : 8 };
}

export function shareAxis(): YAXisComponentOption {
  const axis = valueAxis('Share of time', 'up');
  return { ...axis, splitNumber: 2, axisLabel: { ...axis.axisLabel, formatter: percent } };
}

export function profileSeries({ levels, shares }: DemandProfile): CustomSeriesOption {
  const step = levelStep(levels);
  return {
    type: 'custom',
    data: levels.map((level, index) => [level, shares[index]]),
    tooltip: {
      formatter: ({ dataIndex }) =>
        tipElement({
          title: `Demand of ${megawatts(levels[dataIndex])}`,
          rows: [
            ['Share of time', percent(shares[dataIndex])],
            ['Time above it', percent(sum(shares.slice(dataIndex + 1)))],
          ],
        }),
    },
    renderItem: ({ dataIndex }, api) => {
      const [x, y] = api.coord([levels[dataIndex], shares[dataIndex]]);
      const [next, floor] = api.coord([levels[dataIndex] + step, 0]);
      const width = Math.min(Math.max((next - x) * 0.8, 1.5), 40);
      return {
        type: 'rect',
        shape: { x: x - width / 2, y, width, height: floor - y },
        style: { fill: COLOURS.demand },
      };
    },
  };
}

export function describeProfile(profile: DemandProfile): string {
  const { levels } = profile;
  if (levels.length === 1) return `Demand is always ${megawatts(levels[0])}.`;
  const mean = meanOf(profile);
  return `Demand moves between ${megawatts(levels[0])} and ${megawatts(levels[levels.length - 1])}, and averages ${megawatts(mean)}.`;
}

export function DemandProfileChart({ profile }: { profile: DemandProfile }): ReactNode {
  const draw = (width: number): EChartsOption => ({
    grid: { top: 32, right: 12, bottom: 48, left: 44 },
    tooltip: TOOLTIP,
    xAxis: demandAxis(profile.levels, width),
    yAxis: shareAxis(),
    series: [profileSeries(profile)],
  });
  return (
    <Chart
      description={`The share of time at each level. ${describeProfile(profile)}`}
      height={230}
      draw={draw}
    />
  );
}
