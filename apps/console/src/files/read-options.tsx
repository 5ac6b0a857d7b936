import { type InputIssue, LOAD_UNITS } from '@powergavel/contracts';
import type { ReactNode } from 'react';
import { CheckboxesField, SelectField, TextField } from '../ui/field';
import type { FileKind, Query } from './imports';

interface ReadOption {
  label: string;
  /** Values with their labels; an option without them is typed. */
  values?: Record<string, string>;
  only?: FileKind;
}

const labelledAsIs = (...values: string[]): Record<string, string> =>
  Object.fromEntries(values.map((value) => [value, value]));

/** By query parameter. */
const READ_OPTIONS: Record<string, ReadOption | undefined> = {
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
    values: { ...labelledAsIs(...LOAD_UNITS), '10MW': '10 MW (万kW)', '10MWh': '10 MWh (万kWh)' },
    only: 'demand',
  },
  periodHours: { label: 'Hours a row, if it has no times', only: 'demand' },
  layout: {
    label: 'Each row is',
    values: { 'period-rows': 'A period', 'day-rows': 'A day' },
    only: 'demand',
  },
  tail: { label: 'Zeros at the end', values: { drop: 'Not yet metered', keep: 'True load' }, only: 'demand' },
  times: {
    label: 'Each time is',
    values: { starts: 'The start of a period', ends: 'The end of a period' },
    only: 'demand',
  },
  pricesIn: { label: 'The marks are wrong, and the prices are in', only: 'bids' },
};

/** The questions that take several answers. */
const LISTS: Record<string, string | undefined> = {
  column: 'Which columns hold the load? Several are summed.',
  zone: 'Which zones are the load? Several are summed.',
};

export function listOf(value: Query[string]): string[] {
  return Array.isArray(value) ? value : [];
}

export function Question(props: {
  question: InputIssue;
  options: Query;
  onChange: (options: Query) => void;
}): ReactNode {
  const { field, choices = [] } = props.question;
  const answer = (value: string | string[]): void => props.onChange({ ...props.options, [field]: value });
  const labelled = choices.map(
    (choice) => [choice, READ_OPTIONS[field]?.values?.[choice] ?? choice] as const,
  );
  const value = props.options[field];
  const list = LISTS[field];
  if (list)
    return <CheckboxesField label={list} options={labelled} value={listOf(value)} onChange={answer} />;
  return (
    <div className="fields">
      <SelectField
        label={READ_OPTIONS[field]?.label ?? field}
        options={[['', 'Choose…'], ...labelled]}
        value={String(value ?? '')}
        onChange={answer}
      />
    </div>
  );
}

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
