import type { CustomSeriesOption, LineSeriesOption } from 'echarts';

type Look = { fill: string } | { stroke: string; lineWidth: number };

/**
 * Values that each hold through a period, as a line or as the area under it. The library's own stepped line cuts
 * corners where a step is small, which leaves gaps between stacked layers.
 */
export function steps(values: number[], first: number, look: Look): CustomSeriesOption {
  const end = first + values.length;
  const corners = values.flatMap((value, index) => [
    [first + index, value],
    [first + index + 1, value],
  ]);
  return {
    type: 'custom',
    silent: true,
    tooltip: { show: false },
    // These only stretch the axis over every value.
    data: [
      [first, Math.min(...values)],
      [end, Math.max(...values)],
    ],
    renderItem: ({ dataIndex }, api) => {
      if (dataIndex > 0) return null;
      const shapeOf = (points: number[][]): { points: number[][] } => ({
        points: points.map((point) => api.coord(point)),
      });
      return 'fill' in look
        ? { type: 'polygon', shape: shapeOf([[first, 0], ...corners, [end, 0]]), style: look }
        : { type: 'polyline', shape: shapeOf(corners), style: { ...look, fill: 'none' } };
    },
  };
}

/** Draws nothing: it gives a tooltip the period under the pointer, as its `dataIndex`. */
export function periodPointer(first: number, end: number): LineSeriesOption {
  return {
    type: 'line',
    symbol: 'none',
    lineStyle: { opacity: 0 },
    data: Array.from({ length: end - first }, (_, index) => [first + index + 0.5, 0]),
  };
}
