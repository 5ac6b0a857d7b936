import { type ComponentProps, type ReactNode, use, useId } from 'react';

import { echoOf } from '../text/typed';
import { type readSeries, seriesInWords } from '../text/typed-series';
import { FieldErrors, standingAlone } from './form';

interface FieldProps<Value> {
  label: string;
  /** The field's name in the API, by which its error is found. */
  name?: string;
  hint?: string;
  value: Value;
  onChange: (value: Value) => void;
}

interface ControlProps {
  id: string;
  'aria-invalid': boolean;
  'aria-describedby': string;
}

function Field(
  props: Pick<FieldProps<never>, 'label' | 'name' | 'hint'> & {
    /** How what was typed is understood, or why it is not. */
    echo?: string;
    fault?: string;
    children: (control: ControlProps) => ReactNode;
  },
): ReactNode {
  const id = useId();
  const error = use(FieldErrors).get(props.name ?? id) ?? props.fault;
  return (
    <div className="field">
      <label htmlFor={id}>{props.label}</label>
      {props.children({ id, 'aria-invalid': error !== undefined, 'aria-describedby': `${id}-help` })}
      <div id={`${id}-help`}>
        {error && <p className="field-error">{standingAlone(error)}</p>}
        {!error && props.echo && <p className="echo">{props.echo}</p>}
        {props.hint && <p className="hint">{props.hint}</p>}
      </div>
    </div>
  );
}

type TextFieldProps = FieldProps<string> &
  Omit<ComponentProps<'input'>, keyof FieldProps<string>> & {
    /** Makes it a field for a number of this unit, which is shown back as it is understood. */
    numberOf?: string;
  };

export function TextField({ label, name, hint, onChange, numberOf, ...input }: TextFieldProps): ReactNode {
  return (
    <Field
      label={label}
      name={name}
      hint={hint}
      {...(numberOf !== undefined && echoOf(input.value, numberOf))}
    >
      {(control) => (
        <input
          name={name}
          autoComplete="off"
          inputMode={numberOf === undefined ? undefined : 'decimal'}
          {...input}
          {...control}
          onChange={({ target }) => onChange(target.value)}
        />
      )}
    </Field>
  );
}

type TextAreaProps = FieldProps<string> & { echo?: string; fault?: string; rows?: number };

export function TextAreaField({ value, onChange, rows = 2, ...field }: TextAreaProps): ReactNode {
  return (
    <Field {...field}>
      {(control) => (
        <textarea
          {...control}
          name={field.name}
          rows={rows}
          value={value}
          onChange={({ target }) => onChange(target.value)}
        />
      )}
    </Field>
  );
}

/** MW for each period, shown back as it is understood. */
export function SeriesField({
  read,
  ...field
}: FieldProps<string> & { read: (typed: string) => ReturnType<typeof readSeries> }): ReactNode {
  const { values, fault } = read(field.value);
  return <TextAreaField {...field} echo={values && `= ${seriesInWords(values)}`} fault={fault} />;
}

export function CheckboxField({ value, onChange, label, name }: FieldProps<boolean>): ReactNode {
  const error = use(FieldErrors).get(name ?? '');
  const id = useId();
  return (
    <div>
      <label>
        <input
          type="checkbox"
          name={name}
          checked={value}
          aria-invalid={error !== undefined}
          aria-describedby={id}
          onChange={({ target }) => onChange(target.checked)}
        />{' '}
        {label}
      </label>
      <div id={id}>{error && <p className="field-error">{standingAlone(error)}</p>}</div>
    </div>
  );
}

type Options<Value> = readonly (readonly [value: Value, label: string])[];

export function SelectField<Value extends string>(
  props: FieldProps<Value> & { options: Options<Value> },
): ReactNode {
  const { value, onChange, options, ...field } = props;
  return (
    <Field {...field}>
      {(control) => (
        <select
          {...control}
          name={field.name}
          value={value}
          onChange={({ target }) => onChange(target.value as Value)}
        >
          {options.map(([option, label]) => (
            <option key={option} value={option}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export interface Choice<Value> {
  value: Value;
  label: string;
  hint: string;
}

/** Radio buttons, each with a line that says what choosing it means. */
export function ChoiceField<Value extends string>(
  props: FieldProps<Value> & { choices: Choice<Value>[] },
): ReactNode {
  const group = useId();
  return (
    <fieldset>
      <legend>{props.label}</legend>
      <div className="choices">
        {props.choices.map(({ value, label, hint }) => (
          <label key={value} className="choice">
            <input
              type="radio"
              name={group}
              checked={value === props.value}
              onChange={() => props.onChange(value)}
            />
            <span>
              <span className="strong">{label}</span> <span className="hint">{hint}</span>
            </span>
          </label>
        ))}
      </div>
    </fieldset>
  );
}

export function CheckboxesField({
  label,
  value,
  onChange,
  options,
}: FieldProps<string[]> & { options: Options<string> }): ReactNode {
  const toggle = (option: string): void =>
    onChange(value.includes(option) ? value.filter((other) => other !== option) : [...value, option]);
  return (
    <fieldset>
      <legend>{label}</legend>
      <div className="checkboxes">
        {options.map(([option, text]) => (
          <label key={option}>
            <input type="checkbox" checked={value.includes(option)} onChange={() => toggle(option)} /> {text}
          </label>
        ))}
      </div>
    </fieldset>
  );
}
