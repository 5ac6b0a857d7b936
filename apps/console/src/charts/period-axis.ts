import type { XAXisComponentOption } from 'echarts';
import type { Clock } from '../text/clock';
import { valueAxis } from './theme';

const LABEL_WIDTH = 90;
/** Numbers of periods that are whole hours, days or weeks at the usual period lengths. */
const MARK_SPACINGS = [1, 2, 4, 6, 12, 24, 48, 96, 168, 336];

/** Periods across a chart. Without a `window` it covers the data, and follows a zoom. */
export function periodAxis(
  clock: Clock,
  width: number,
  window?: { first: number; end: number },
): XAXisComponentOption {
  const axis = valueAxis(clock.title, 'across');
  const marks = Math.max(3, Math.floor(width / LABEL_WIDTH));
  return {
    ...axis,
    nameGap: clock.isDated ? 42 : 28,
    axisLabel: { ...axis.axisLabel, formatter: clock.mark, lineHeight: 15 },
    min: window?.first,
    max: window?.end ?? 'dataMax',
    minInterval: 1,
    splitNumber: Math.min(marks, 8),
    interval: window && MARK_SPACINGS.find((spacing) => window.end - window.first <= spacing * marks),
    splitLine: { show: false },
  };
}
