import type { ReactNode } from 'react';
import type { Query } from '../api/client';
import { SelectField, TextField } from '../ui/field';

export type FileKind = 'bids' | 'demand';

interface ReadOption {
  label: string;
  /** Values with their labels; an option without them is typed. */
  values?: Record<string, string>;
  only?: FileKind;
}

const labelledAsIs = (...values: string[]): Record<string, string> =>
  Object.fromEntries(values.map((value) => [value, value]));

/** By query parameter. */
export const READ_OPTIONS: Record<string, ReadOption | undefined> = {
  decimal: {
    label: 'Decimal mark',
    values: { point: 'Point, as in 1,234.5', comma: 'Comma, as in 1.234,5' },
  },
  delimiter: {
    label: 'Column separator',
    values: { comma: 'Comma', semicolon: 'Semicolon', tab: 'Tab', pipe: 'Pipe' },
  },
  encoding: { label: 'Encoding' },
  sheet: { label: 'Worksheet' },
  dateOrder: { label: 'Dates', values: { dmy: 'Day first', mdy: 'Month first' }, only: 'demand' },
  unit: {
    label: 'Unit of the load',
    values: labelledAsIs('kW', 'MW', 'GW', 'kWh', 'MWh', 'GWh'),
    only: 'demand',
  },
  periodHours: { label: 'Hours a row, if it has no times', only: 'demand' },
};

export function ReadOptionFields(props: {
  kind: FileKind;
  options: Query;
  onChange: (options: Query) => void;
}): ReactNode {
  const { kind, options, onChange } = props;
  return (
    <div className="fields">
      {Object.entries(READ_OPTIONS).map(([name, option]) => {
        if (!option || (option.only ?? kind) !== kind) return null;
        const field = {
          label: option.label,
          value: String(options[name] ?? ''),
          onChange: (value: string) => onChange({ ...options, [name]: value }),
        };
        return option.values ? (
          <SelectField
            key={name}
            {...field}
            options={[['', 'Automatic'], ...Object.entries(option.values)]}
          />
        ) : (
          <TextField key={name} {...field} placeholder="Automatic" />
        );
      })}
    </div>
  );
}
