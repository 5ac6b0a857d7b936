import { type ComponentProps, type ReactNode, use, useId } from 'react';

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
    children: (control: ControlProps) => ReactNode;
  },
): ReactNode {
  const id = useId();
  const error = use(FieldErrors).get(props.name ?? id);
  return (
    <div className="field">
      <label htmlFor={id}>{props.label}</label>
      {props.children({ id, 'aria-invalid': error !== undefined, 'aria-describedby': `${id}-help` })}
      <div id={`${id}-help`}>
        {error && <p className="field-error">{standingAlone(error)}</p>}
        {props.hint && <p className="hint">{props.hint}</p>}
      </div>
    </div>
  );
}

type TextFieldProps = FieldProps<string> & Omit<ComponentProps<'input'>, keyof FieldProps<string>>;

export function TextField({ label, name, hint, onChange, ...input }: TextFieldProps): ReactNode {
  return (
    <Field label={label} name={name} hint={hint}>
      {(control) => (
        <input
          name={name}
          autoComplete="off"
          {...input}
          {...control}
          onChange={({ target }) => onChange(target.value)}
        />
      )}
    </Field>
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
        <select {...control} value={value} onChange={({ target }) => onChange(target.value as Value)}>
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
