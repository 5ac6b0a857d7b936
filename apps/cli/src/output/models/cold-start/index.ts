import { formatQuantity } from '../../format';
import type { ModelOutput } from '../model';

const trigger = (mw: number | null): string => (mw === null ? '-' : formatQuantity(mw));

export const coldStart: ModelOutput = {
  planTitle: 'Winners, in start-up order. A unit with no triggers never stops.',
  instructionColumns: () => [
    { title: 'Starts above\n(MW)', cell: (row) => trigger(row.startAbove) },
    { title: 'Stops at or\nbelow (MW)', cell: (row) => trigger(row.stopAtOrBelow) },
  ],
  chargesName: 'Start-ups',
};
