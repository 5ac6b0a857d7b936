import { counted } from './format';
import { readNumber, typedText, understood } from './typed';

/** MW for each period, typed or pasted with spaces, lines or semicolons between. One value stands for all periods. */
export function readSeries(typed: string, periods: number): { values?: number[]; fault?: string } {
  const words = typed
    .trim()
    .split(/[;,]?[ \t\r\n]+|;/)
    .filter(Boolean);
  if (words.length === 0) return {};
  const values: number[] = [];
  for (const [period, word] of words.entries()) {
    const { value, fault } = readNumber(word);
    if (value === undefined) return { fault: `${word}, in period ${period}, ${fault}` };
    values.push(value);
  }
  if (values.length === 1) return { values: Array<number>(periods).fill(values[0]) };
  if (values.length === periods) return { values };
  return {
    fault: `must have one value, or one for each of the ${counted(periods, 'period')}, not ${values.length}`,
  };
}

export function seriesText(values: number[] = []): string {
  return values.map((value) => typedText(value)).join(' ');
}

/** A series as it was understood. */
export function seriesInWords(values: number[]): string {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  return least === most
    ? `${understood(least)} MW in every period`
    : `${understood(least)} to ${understood(most)} MW over ${counted(values.length, 'period')}`;
}
