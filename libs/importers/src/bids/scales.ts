import { quote } from '../messages';
import { tidy } from '../table/numbers';
import type { Field, Scale } from './headers';

export interface BidColumn {
  field: Field;
  header: string;
  scale: Scale;
}

const TARGET_UNITS: Partial<Record<Field, string>> = {
  c: 'money per MWh',
  D: 'money per start',
  pMin: 'MW',
  pMax: 'MW',
  b: 'money per hour',
};

function converts({ scale }: BidColumn): boolean {
  return scale.factor !== 1 || scale.ofCapacity;
}

/** Brings the numbers of one bid to the units of the auction. */
export function applyScales(values: Record<string, unknown>, columns: BidColumn[]): void {
  // pMax goes first, since others may be a share of it.
  const ordered = columns
    .filter(converts)
    .sort((a, b) => Number(b.field === 'pMax') - Number(a.field === 'pMax'));
  for (const { field, scale } of ordered) {
    const value = values[field];
    const capacity = scale.ofCapacity && typeof values.pMax === 'number' ? values.pMax : 1;
    if (typeof value === 'number') values[field] = tidy(value * scale.factor * capacity);
  }
}

export function conversionNotes(columns: BidColumn[]): string[] {
  return columns
    .filter(converts)
    .map(({ field, header }) => `${quote(header)} was converted to ${TARGET_UNITS[field]}.`);
}

export function unknownUnitMessage(field: Field, header: string): string {
  return `the unit in ${quote(header)} is not understood; give it in ${TARGET_UNITS[field]}`;
}
