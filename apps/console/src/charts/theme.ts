import type { XAXisComponentOption } from 'echarts';
import { compact } from '../text/format';

/** A canvas cannot read the style sheet: these match its colours. */
export const COLOURS = {
  ink: '#17252b',
  muted: '#56666d',
  rule: '#e6ebed',
  axis: '#c3cdd1',
  main: '#16707f',
  pale: '#a9d3d8',
  gold: '#e5a83b',
  backstop: '#c2513a',
  demand: '#93a3aa',
};

/** From the first units to start to the last. Lightness rises all the way, so the order shows without hue. */
export const ORDER_COLOURS = [
  '#1b3f5e',
  '#1a627a',
  '#22868b',
  '#48a691',
  '#7fc096',
  '#b5d49b',
  '#dfe0a0',
  '#f6e7b8',
];

/** The colour of one of a few stacked layers, spread so that neighbours differ as much as they can. */
export function layerColour(index: number, count: number): string {
  const stride = Math.min(2, (ORDER_COLOURS.length - 1) / Math.max(1, count - 1));
  return count === 1 ? COLOURS.main : ORDER_COLOURS[Math.floor(index * stride)];
}

export const FONT = 'Inter Variable, system-ui, sans-serif';
export const LABEL = { color: COLOURS.muted, fontSize: 12, fontFamily: FONT };

type ValueAxis = Omit<Extract<XAXisComponentOption, { type?: 'value' }>, 'mainType'>;

/** A measured axis with its name, which carries the unit, under or beside it. */
export function valueAxis(name: string, direction: 'across' | 'up'): ValueAxis {
  return {
    type: 'value',
    name,
    nameLocation: direction === 'across' ? 'middle' : 'end',
    nameGap: direction === 'across' ? 28 : 14,
    nameTextStyle: { ...LABEL, align: direction === 'across' ? 'center' : 'left' },
    axisLabel: { ...LABEL, formatter: compact, hideOverlap: true },
    axisLine: { show: false },
    axisTick: { show: false },
    splitLine: { lineStyle: { color: COLOURS.rule } },
  };
}

export type Tip = { title: string; rows: [label: string, value: string][] };

/** Built as elements, never as markup, so that a name stays text. */
export function tipElement({ title, rows }: Tip): HTMLElement {
  const element = (tag: string, ...children: (string | Node)[]): HTMLElement => {
    const made = document.createElement(tag);
    made.append(...children);
    return made;
  };
  const lines = rows.map(([label, value]) => element('div', element('span', label), element('b', value)));
  const tip = element('div', element('strong', title), ...lines);
  tip.className = 'tip';
  return tip;
}

export const TOOLTIP = { confine: true, borderColor: COLOURS.axis, transitionDuration: 0 };
