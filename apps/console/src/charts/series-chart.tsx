import type { Calendar } from '@powergavel/contracts';
import type { EChartsOption } from 'echarts';
import { type ReactNode, useCallback, useMemo } from 'react';
import { clockOf } from '../text/clock';
import { counted, hours, megawatts, sum } from '../text/format';
import { Chart } from './chart';
import { periodAxis } from './period-axis';
import { COLOURS, tipElement, TOOLTIP, valueAxis } from './theme';

function describeSeries(series: number[], periodHours: number): string {
  const lowest = series.reduce((a, b) => Math.min(a, b));
  const highest = series.reduce((a, b) => Math.max(a, b));
  const mean = sum(series) / series.length;
  return `${counted(series.length, 'period')} of ${hours(periodHours)}, from ${megawatts(lowest)} to ${megawatts(highest)}, averaging ${megawatts(mean)}.`;
}

/** A load through time, of up to a million periods. Thinning keeps every peak and trough. */
export function SeriesChart({ series, times }: { series: number[]; times: Calendar }): ReactNode {
  const { periodHours, startsAt, timeZone } = times;
  const draw = useCallback(
    (width: number): EChartsOption => {
      const clock = clockOf({ periodHours, startsAt, timeZone });
      const points = new Float64Array(series.length * 2);
      series.forEach((mw, period) => points.set([period, mw], period * 2));
      return {
        grid: { top: 32, right: 24, bottom: 96, left: 52 },
        tooltip: {
          ...TOOLTIP,
          trigger: 'axis',
          formatter: (hovered) => {
            const [period, mw] = [hovered].flat()[0].value as number[];
            return tipElement({ title: clock.name(period), rows: [['Demand', megawatts(mw)]] });
          },
        },
        xAxis: periodAxis(clock, width),
        yAxis: valueAxis('Demand (MW)', 'up'),
        dataZoom: [
          {
            type: 'slider',
            height: 20,
            bottom: 8,
            showDetail: false,
            showDataShadow: false,
            brushSelect: false,
            fillerColor: `${COLOURS.pale}80`,
            borderColor: COLOURS.axis,
            handleStyle: { borderColor: COLOURS.main },
          },
        ],
        series: [
          {
            type: 'line',
            dimensions: ['period', 'mw'],
            data: points as unknown as number[],
            sampling: 'minmax',
            showSymbol: series.length === 1,
            color: COLOURS.main,
            lineStyle: { width: 1.25 },
          },
        ],
      };
    },
    [series, periodHours, startsAt, timeZone],
  );
  const description = useMemo(() => describeSeries(series, periodHours), [series, periodHours]);
  return (
    <>
      <p>{description}</p>
      <Chart description={`Demand through time: ${description}`} height={300} draw={draw} />
    </>
  );
}
