import type { EChartsOption } from 'echarts';
import type { ReactNode } from 'react';
import { Chart } from '../../charts/chart';
import { COLOURS, LABEL, tipElement, TOOLTIP, valueAxis } from '../../charts/theme';
import { megawatts, money, unitPrice } from '../../text/format';
import { Empty } from '../../ui/page';
import type { Corner } from './cost-curve';

export function CostChart({ corners, currency }: { corners: Corner[]; currency: string }): ReactNode {
  if (corners.length === 0)
    return <Empty>The cost curve shows once the energy cost and both outputs are in.</Empty>;
  const draw = (): EChartsOption => ({
    grid: { top: 32, right: 44, bottom: 48, left: 52 },
    tooltip: {
      ...TOOLTIP,
      trigger: 'axis',
      formatter: (hovered) => {
        const { mw, hourly, price } = corners[[hovered].flat()[0].dataIndex];
        const rows: [string, string][] = [
          ['An hour costs', money(hourly, currency)],
          ['The next MWh', unitPrice(price, currency)],
        ];
        return tipElement({ title: `At ${megawatts(mw)}`, rows });
      },
    },
    xAxis: { ...valueAxis('Output (MW)', 'across'), min: 0, splitLine: { show: false } },
    yAxis: [
      valueAxis(`${currency}/h`, 'up'),
      {
        ...valueAxis(`${currency}/MWh`, 'up'),
        nameTextStyle: { ...LABEL, align: 'right' },
        splitLine: { show: false },
      },
    ],
    series: [
      {
        type: 'line',
        step: 'end',
        symbol: 'none',
        yAxisIndex: 1,
        data: corners.map(({ mw, price }) => [mw, price]),
        lineStyle: { width: 0 },
        areaStyle: { color: COLOURS.pale, opacity: 0.6 },
      },
      { type: 'line', color: COLOURS.ink, data: corners.map(({ mw, hourly }) => [mw, hourly]) },
    ],
  });
  const points = corners.map(({ mw, hourly }) => `${money(hourly, currency)} at ${megawatts(mw)}`);
  return (
    <Chart
      description={`The cost curve. An hour costs ${points.join(', ')}.`}
      legend={[
        { label: 'Cost of an hour', colour: COLOURS.ink, shape: 'line' },
        { label: 'Price of the next MWh (right scale)', colour: COLOURS.pale },
      ]}
      height={220}
      draw={draw}
    />
  );
}
