import type { EChartsOption } from 'echarts';
import type { ReactNode } from 'react';
import type { Clock } from '../text/clock';
import { Chart } from './chart';
import { periodAxis } from './period-axis';
import { periodPointer, steps } from './steps';
import { tipElement, TOOLTIP, valueAxis } from './theme';

interface Props {
  description: string;
  axis: string;
  clock: Clock;
  lines: { label: string; colour: string; values: number[] }[];
  format: (value: number) => string;
}

/** A few figures through the periods of a short round, on one scale. */
export function StepChart({ description, axis, clock, lines, format }: Props): ReactNode {
  const end = lines[0].values.length;
  const draw = (width: number): EChartsOption => ({
    grid: { top: 32, right: 24, bottom: 60, left: 44 },
    tooltip: {
      ...TOOLTIP,
      trigger: 'axis',
      formatter: (hovered) => {
        const period = [hovered].flat()[0].dataIndex;
        return tipElement({
          title: clock.name(period),
          rows: lines.map(({ label, values }) => [label, format(values[period])]),
        });
      },
    },
    xAxis: periodAxis(clock, width, { first: 0, end }),
    yAxis: valueAxis(axis, 'up'),
    series: [
      periodPointer(0, end),
      ...lines.map(({ colour, values }) => steps(values, 0, { stroke: colour, lineWidth: 2 })),
    ],
  });
  const legend = lines.map(({ label, colour }) => ({ label, colour, shape: 'line' as const }));
  return (
    <Chart
      description={description}
      legend={lines.length > 1 ? legend : undefined}
      height={260}
      draw={draw}
    />
  );
}
