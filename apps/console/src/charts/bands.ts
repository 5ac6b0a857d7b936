import type { CustomSeriesOption, CustomSeriesRenderItemReturn } from 'echarts';
import { COLOURS, LABEL, type Tip, tipElement } from './theme';

export interface Span {
  from: number;
  to: number;
  colour: string;
  /** Spans that would overlap take half the height each. */
  half?: 'upper' | 'lower';
}

/** A horizontal strip of a chart: spans and marks along the measured axis, for one row or a run of alike rows. */
export interface Band {
  label: string;
  /** The number of rows it stands for. One unless given. */
  rows?: number;
  spans: Span[];
  marks?: { at: number; shape: 'tick' | 'dot' }[];
  tip: Tip;
}

type Shapes = Extract<CustomSeriesRenderItemReturn, { type: 'group' }>['children'];

/** A band's place on the canvas, in pixels. */
interface Strip {
  top: number;
  height: number;
  xOf: (value: number) => number;
}

const BAR_HEIGHT = 18;

function spanShapes({ spans }: Band, { top, height, xOf }: Strip): Shapes {
  return spans.map(({ from, to, colour, half }) => ({
    type: 'rect',
    shape: {
      x: Math.min(xOf(from), xOf(to)),
      width: Math.abs(xOf(to) - xOf(from)),
      y: half === 'lower' ? top + height / 2 : top,
      height: half ? height / 2 : height,
    },
    style: { fill: colour },
  }));
}

function markShapes({ marks = [] }: Band, { top, height, xOf }: Strip): Shapes {
  return marks.map(({ at, shape }) =>
    shape === 'tick'
      ? {
          type: 'rect',
          shape: { x: xOf(at) - 1, y: top - 3, width: 2, height: height + 6 },
          style: { fill: COLOURS.ink },
        }
      : {
          type: 'circle',
          shape: { cx: xOf(at), cy: top + height / 2, r: 4.5 },
          style: { fill: COLOURS.gold, stroke: COLOURS.ink, lineWidth: 1 },
        },
  );
}

/** Room to the left of the bands for their labels, in pixels. */
export function labelRoom(bands: Band[], chartWidth: number): number {
  const ruler = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
  ruler.font = `${LABEL.fontSize}px ${LABEL.fontFamily}`;
  const widest = Math.max(...bands.map(({ label }) => ruler.measureText(label).width));
  return Math.min(widest + 18, chartWidth * 0.4, 260);
}

/**
 * Draws bands down a vertical axis that counts rows from 0. With `labelled`, each is a slim bar beside its label;
 * otherwise they touch, and the axis is left to number them.
 */
export function bandSeries(bands: Band[], labelled: boolean): CustomSeriesOption {
  let rowsAbove = 0;
  const data = bands.map(({ rows = 1 }) => [rowsAbove, (rowsAbove += rows)]);
  return {
    type: 'custom',
    data,
    encode: { x: [], y: [0, 1] },
    tooltip: { formatter: ({ dataIndex }) => tipElement(bands[dataIndex].tip) },
    renderItem: ({ dataIndex, coordSys }, api) => {
      const band = bands[dataIndex];
      const { x: left, width } = coordSys as unknown as { x: number; width: number };
      const [top, bottom] = data[dataIndex].map((row) => api.coord([0, row])[1]);
      const middle = (top + bottom) / 2;
      const xOf = (value: number): number => api.coord([value, 0])[0];
      const strip = labelled
        ? { top: middle - BAR_HEIGHT / 2, height: BAR_HEIGHT, xOf }
        : { top: Math.floor(top), height: Math.max(1, Math.floor(bottom) - Math.floor(top)), xOf };
      const children: Shapes = [
        // Unseen, so that the whole row answers the pointer.
        {
          type: 'rect',
          shape: { x: 0, y: top, width: left + width, height: bottom - top },
          style: { fill: 'transparent' },
        },
        ...spanShapes(band, strip),
        ...markShapes(band, strip),
      ];
      if (labelled) {
        const text = {
          text: band.label,
          fill: COLOURS.ink,
          fontSize: LABEL.fontSize,
          fontFamily: LABEL.fontFamily,
        };
        const place = { x: left - 10, y: middle, align: 'right', verticalAlign: 'middle' } as const;
        children.push({
          type: 'text',
          style: { ...text, ...place, width: left - 12, overflow: 'truncate', ellipsis: '…' },
        });
      }
      return { type: 'group', children, emphasisDisabled: true };
    },
  };
}
