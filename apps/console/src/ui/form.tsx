import { describeIssue } from '@powergavel/contracts';
import { createContext, type ReactNode, useEffect, useRef } from 'react';
import { issuesOf } from '../api/client';
import { ErrorNotice } from './notice';

/** What is wrong with each field of the enclosing form, by the field's name in the API. */
export const FieldErrors = createContext<ReadonlyMap<string, string>>(new Map());

interface FormProps {
  action: { mutate: () => void; error: Error | null };
  /** The fields that show their own errors. Any other error is shown at the top. */
  fields?: string[];
  children: ReactNode;
}

export function Form({ action: { mutate, error }, fields = [], children }: FormProps): ReactNode {
  const form = useRef<HTMLFormElement>(null);
  useEffect(() => {
    if (!error) return;
    form.current?.querySelector('[role=alert]')?.scrollIntoView({ block: 'nearest' });
    form.current?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
  }, [error]);

  const issues = issuesOf(error);
  const unplaced = issues.filter(({ field }) => !fields.includes(field));
  const messages = new Map(issues.toReversed().map(({ field, message }) => [field, message]));
  return (
    <form
      ref={form}
      noValidate
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        mutate();
      }}
    >
      {issues.length === 0 && <ErrorNotice error={error} />}
      {unplaced.length > 0 && <ErrorNotice error={new Error(unplaced.map(describeIssue).join('\n'))} />}
      <FieldErrors value={messages}>{children}</FieldErrors>
    </form>
  );
}
