import { describeIssue, type InputIssue } from '@powergavel/contracts';
import { createContext, type ReactNode, useEffect, useRef, useState } from 'react';
import { issuesOf } from '../api/client';
import { capitalised } from '../text/format';
import { ErrorNotice } from './notice';

/** What is wrong with each field of the enclosing form, by the field's name in the API. */
export const FieldErrors = createContext<ReadonlyMap<string, string>>(new Map());

/** The API's messages follow a field's name. Under the field itself they stand alone. */
export function standingAlone(message: string): string {
  return capitalised(message.replace(/^is /, ''));
}

/** A series is one field, so a fault in one of its values is that field's. */
export function onItsSeries(issue: InputIssue): InputIssue {
  const [, field, period] = /^(.*(?:available|mustProduce|spinningReserve))\[(\d+)]$/.exec(issue.field) ?? [];
  return field ? { field, message: `in period ${period}, ${issue.message}` } : issue;
}

export type Binder<Values> = <Name extends keyof Values & string>(
  name: Name,
) => { name: Name; value: Values[Name]; onChange: (value: Values[Name]) => void };

/** Ties a field to one of a form's values. */
export function binderOf<Values>(values: Values, change: (change: Partial<Values>) => void): Binder<Values> {
  return (name) => ({
    name,
    value: values[name],
    onChange: (value) => {
      const changed: Partial<Values> = {};
      changed[name] = value;
      change(changed);
    },
  });
}

interface FormProps {
  action: { mutate: () => void; error: Error | null };
  /** The fields that show their own errors. Any other error is shown at the top. */
  fields?: string[];
  children: ReactNode;
}

/** A field's error goes once that field is edited, and one at the top once any is. */
export function Form({ action: { mutate, error }, fields = [], children }: FormProps): ReactNode {
  const form = useRef<HTMLFormElement>(null);
  const [edited, setEdited] = useState<ReadonlySet<string>>(new Set());
  useEffect(() => {
    if (!error) return;
    form.current?.querySelector('[role=alert]')?.scrollIntoView({ block: 'nearest' });
    form.current?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
  }, [error]);

  const issues = issuesOf(error).map(onItsSeries);
  const unplaced = issues.filter(({ field }) => !fields.includes(field));
  const atTop =
    unplaced.length > 0
      ? new Error(unplaced.map(describeIssue).join('\n'))
      : issues.length === 0
        ? error
        : null;
  const standing = issues.filter(({ field }) => !edited.has(field));
  const messages = new Map(standing.toReversed().map(({ field, message }) => [field, message]));
  return (
    <form
      ref={form}
      className="stack"
      onChange={({ target }) => setEdited(new Set(edited).add(target.name))}
      onSubmit={(event) => {
        event.preventDefault();
        setEdited(new Set());
        mutate();
      }}
    >
      {edited.size === 0 && <ErrorNotice error={atTop} />}
      <FieldErrors value={messages}>{children}</FieldErrors>
    </form>
  );
}
