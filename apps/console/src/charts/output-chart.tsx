import type { EChartsOption } from 'echarts';
import type { ReactNode } from 'react';
import type { Clock } from '../text/clock';
import { megawatts, sum } from '../text/format';
import { Chart } from './chart';
import { periodAxis } from './period-axis';
import { periodPointer, steps } from './steps';
import { COLOURS, LABEL, type Tip, tipElement, TOOLTIP, valueAxis } from './theme';

export interface Layer {
  label: string;
  colour: string;
  /** MW, one value a period. */
  output: number[];
}

/** Output below this share of demand would be a sliver on the same scale. */
const SLIVER = 0.15;

interface Props {
  /** The period at which `demand` and the layers begin. */
  first: number;
  demand: number[];
  layers: Layer[];
  clock: Clock;
}

export function OutputChart({ first, demand, layers, clock }: Props): ReactNode {
  const end = first + demand.length;
  const topOf = (count: number): number[] =>
    demand.map((_, index) => sum(layers.slice(0, count).map(({ output }) => output[index])));
  const stacked = topOf(layers.length);
  const twoScales = Math.max(...stacked) < SLIVER * Math.max(...demand);

  const tipAt = (index: number): Tip => ({
    title: clock.name(first + index),
    rows: [{ label: 'Demand', output: demand }, ...layers.toReversed()].map(({ label, output }) => [
      label,
      megawatts(output[index]),
    ]),
  });
  const draw = (width: number): EChartsOption => ({
    grid: { top: 32, right: twoScales ? 52 : 24, bottom: 60, left: 44 },
    tooltip: {
      ...TOOLTIP,
      trigger: 'axis',
      formatter: (hovered) => tipElement(tipAt([hovered].flat()[0].dataIndex)),
    },
    xAxis: periodAxis(clock, width, { first, end }),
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
      periodPointer(first, end),
      // Each layer is filled down to the axis, the highest first.
      ...layers.map(({ colour }, index) => steps(topOf(index + 1), first, { fill: colour })).reverse(),
      // The white edge keeps the line in sight where output is spilled over it.
      ...[
        { stroke: '#fff', lineWidth: 3 },
        { stroke: COLOURS.ink, lineWidth: 1.5 },
      ].map((look) => ({ ...steps(demand, first, look), yAxisIndex: Number(twoScales) })),
    ],
  });
  return (
    <Chart
      description={`Output stacked under demand, in periods ${first} to ${end - 1}. Demand peaks at ${megawatts(Math.max(...demand))}, and output at ${megawatts(Math.max(...stacked))}.`}
      legend={[
        { label: twoScales ? 'Demand (right scale)' : 'Demand', colour: COLOURS.ink, shape: 'line' },
        ...layers,
      ]}
      height={320}
      draw={draw}
    />
  );
}
