import { Plus, Trash2 } from 'lucide-react';
import { type ReactNode, useId, useRef } from 'react';
import { flushSync } from 'react-dom';
import { Button } from './button';
import { TextField } from './field';

interface Props<Key extends string> {
  /** The list's name in the API. Its fields are named as there: `steps[0].c`. */
  name: string;
  label: string;
  hint?: string;
  /** What one row is. */
  noun: string;
  most: number;
  columns: { key: Key; label: string; numberOf?: string; suggestions?: string[] }[];
  value: Record<Key, string>[];
  onChange: (rows: Record<Key, string>[]) => void;
}

/** A short list that its reader lengthens and shortens. */
export function RowsField<Key extends string>(props: Props<Key>): ReactNode {
  const { name, label, hint, noun, most, columns, value: rows, onChange } = props;
  const id = useId();
  const list = useRef<HTMLFieldSetElement>(null);
  const add = (): void => {
    const blank = Object.fromEntries(columns.map(({ key }) => [key, ''])) as Record<Key, string>;
    flushSync(() => onChange([...rows, blank]));
    list.current?.querySelector<HTMLElement>(`[name="${name}[${rows.length}].${columns[0].key}"]`)?.focus();
  };
  return (
    <fieldset ref={list} className="rows-field">
      <legend>{label}</legend>
      {hint && <p className="hint">{hint}</p>}
      {rows.map((row, index) => (
        <div key={index} className="list-row">
          {columns.map(({ key, label: column, numberOf, suggestions }) => (
            <TextField
              key={key}
              name={`${name}[${index}].${key}`}
              label={column}
              aria-label={`${column}, ${noun} ${index + 1}`}
              numberOf={numberOf}
              list={suggestions && `${id}-${key}`}
              // A phone's decimal keypad has no minus, which a price may need.
              inputMode="text"
              value={row[key]}
              onChange={(text) => onChange(rows.with(index, { ...row, [key]: text }))}
            />
          ))}
          <Button
            tone="quiet"
            icon={Trash2}
            aria-label={`Remove ${noun} ${index + 1}`}
            onClick={() => onChange(rows.toSpliced(index, 1))}
          />
        </div>
      ))}
      {columns.map(
        ({ key, suggestions }) =>
          suggestions && (
            <datalist key={key} id={`${id}-${key}`}>
              {suggestions.map((text) => (
                <option key={text} value={text} />
              ))}
            </datalist>
          ),
      )}
      {rows.length < most && (
        <Button icon={Plus} onClick={add}>
          Add a {noun}
        </Button>
      )}
    </fieldset>
  );
}

/** The names of a list's fields, for `Form`. */
export function rowFieldNames(name: string, rows: object[]): string[] {
  return rows.flatMap((row, index) => Object.keys(row).map((key) => `${name}[${index}].${key}`));
}
