import type { EChartsOption, XAXisComponentOption } from 'echarts';
import type { ReactNode } from 'react';
import { Pager, usePaging } from '../ui/pager';
import { type Band, bandSeries, labelRoom } from './bands';
import { Chart, type ChartFrame } from './chart';
import { TOOLTIP, valueAxis } from './theme';

const ROW_HEIGHT = 32;
const MARGIN = { top: 4, right: 24, bottom: 60 };

/** Bars side by side on one scale, a page at a time where there are many. Each page has its own scale. */
export function BandChart({
  bands,
  axis,
  noun,
  ...frame
}: ChartFrame & {
  bands: Band[];
  axis: string | ((width: number) => XAXisComponentOption);
  noun: string;
}): ReactNode {
  const paging = usePaging(bands, 12);
  const { shown } = paging;
  const reached = shown.flatMap(({ spans, marks = [] }) => [
    ...spans.flatMap(({ from, to }) => [from, to]),
    ...marks.map(({ at }) => at),
  ]);
  const draw = (width: number): EChartsOption => ({
    grid: { ...MARGIN, left: labelRoom(shown, width), outerBoundsMode: 'none' },
    tooltip: TOOLTIP,
    xAxis:
      typeof axis === 'function'
        ? axis(width)
        : { ...valueAxis(axis, 'across'), splitNumber: width < 500 ? 3 : 6 },
    yAxis: { type: 'value', show: false, inverse: true, min: 0, max: shown.length },
    series: [
      bandSeries(shown, true),
      // Draws nothing: it stretches the axis over every value.
      {
        type: 'custom',
        silent: true,
        renderItem: () => null,
        data: [0, ...reached].map((value) => [value, 0]),
      },
    ],
  });
  return (
    <div>
      <Chart {...frame} height={shown.length * ROW_HEIGHT + MARGIN.top + MARGIN.bottom} draw={draw} />
      <Pager paging={paging} noun={noun} />
    </div>
  );
}
