import { formatCount, type PathPage } from '@powergavel/contracts';
import type { EChartsOption, LineSeriesOption } from 'echarts';
import type { ReactNode } from 'react';
import { Chart } from '../charts/chart';
import { COLOURS, LABEL, type Tip, tipElement, TOOLTIP, valueAxis } from '../charts/theme';
import { hours, megawatts, sum } from '../text/format';
import type { Layer } from './output-layers';

/** Output below this share of demand would be a sliver on the same scale. */
const SLIVER = 0.15;

interface Props {
  periods: PathPage['items'];
  layers: Layer[];
  periodHours: number;
}

export function OutputChart({ periods, layers, periodHours }: Props): ReactNode {
  const first = periods[0].period;
  const demand = periods.map((period) => period.demand);
  const stacked = periods.map((_, index) => sum(layers.map(({ output }) => output[index])));
  const twoScales = Math.max(...stacked) < SLIVER * Math.max(...demand);

  // The last value is repeated so that the last period has a width.
  const steps = (values: number[]): LineSeriesOption => ({
    type: 'line',
    step: 'end',
    symbol: 'none',
    emphasis: { disabled: true },
    data: [...values, values[values.length - 1]].map((mw, index) => [first + index, mw]),
  });
  const tipAt = (index: number): Tip => ({
    title: `Period ${formatCount(first + index)}`,
    rows: [{ label: 'Demand', output: demand }, ...layers.toReversed()].map(({ label, output }) => [
      label,
      megawatts(output[index]),
    ]),
  });
  const draw = (width: number): EChartsOption => ({
    grid: { top: 32, right: twoScales ? 52 : 16, bottom: 48, left: 44 },
    tooltip: {
      ...TOOLTIP,
      trigger: 'axis',
      formatter: (hovered) => tipElement(tipAt(Math.min([hovered].flat()[0].dataIndex, periods.length - 1))),
    },
    xAxis: {
      ...valueAxis(`Period (${hours(periodHours)} each)`, 'across'),
      min: first,
      max: first + periods.length,
      minInterval: 1,
      splitNumber: width < 500 ? 4 : 8,
      splitLine: { show: false },
    },
    yAxis: [
      // On a scale of its own, output keeps to the lower part, so that it does not seem to exceed demand.
      { ...valueAxis(twoScales ? 'Output (MW)' : 'MW', 'up'), boundaryGap: [0, twoScales ? '150%' : 0] },
      {
        ...valueAxis('Demand (MW)', 'up'),
        show: twoScales,
        nameTextStyle: { ...LABEL, align: 'right' },
        splitLine: { show: false },
      },
    ],
    series: [
      ...layers.map(({ colour, output }) => ({
        ...steps(output),
        stack: 'output',
        lineStyle: { width: 0 },
        areaStyle: { color: colour, opacity: 1 },
      })),
      // The white edge keeps the line in sight where output is spilled over it.
      ...[
        { color: '#fff', width: 3 },
        { color: COLOURS.ink, width: 1.5 },
      ].map((lineStyle) => ({ ...steps(demand), yAxisIndex: Number(twoScales), lineStyle })),
    ],
  });
  return (
    <Chart
      description={`Output stacked under demand, in periods ${first} to ${first + periods.length - 1}. Demand peaks at ${megawatts(Math.max(...demand))}, and output at ${megawatts(Math.max(...stacked))}.`}
      legend={[
        { label: twoScales ? 'Demand (right scale)' : 'Demand', colour: COLOURS.ink, shape: 'line' },
        ...layers,
      ]}
      height={320}
      draw={draw}
    />
  );
}
