import type { z } from 'zod';

/** One thing wrong with an input. `message` never repeats a bid's values: they may be sealed. */
export interface InputIssue {
  field: string;
  message: string;
  line?: number;
  /** Where an option settles the matter, `field` is its name and these are the values to choose from. */
  choices?: string[];
}

const ISSUES_IN_MESSAGE = 20;

export function describeIssue({ field, message, line }: InputIssue): string {
  const place = [line === undefined ? '' : `line ${line}`, field].filter(Boolean).join(', ');
  return place ? `${place}: ${message}` : message;
}

/** Input that was refused, with every cause found. */
export class InputError extends Error {
  readonly issues: InputIssue[];

  constructor(issues: InputIssue[]) {
    const lines = issues.slice(0, ISSUES_IN_MESSAGE).map(describeIssue);
    if (issues.length > lines.length) lines.push(`and ${issues.length - lines.length} more`);
    super(lines.join('\n'));
    this.name = 'InputError';
    this.issues = issues;
  }
}

export function fieldPath(path: readonly PropertyKey[]): string {
  return path
    .map((step, index) => (typeof step === 'number' ? `[${step}]` : `${index ? '.' : ''}${String(step)}`))
    .join('');
}

const KIND_NAMES: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
};

function kindOf(value: unknown): string {
  if (value === null) return 'null';
  return KIND_NAMES[Array.isArray(value) ? 'array' : typeof value] ?? typeof value;
}

function plainMessage(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type':
      if (issue.input === undefined) return 'is required';
      if (issue.expected === 'int') return 'must be a whole number';
      if (issue.expected === 'number' && typeof issue.input === 'number') return 'must be a finite number';
      return `must be ${KIND_NAMES[issue.expected] ?? issue.expected}, not ${kindOf(issue.input)}`;
    case 'too_small':
      if (issue.origin === 'array' || issue.origin === 'string') return 'must not be empty';
      if (issue.inclusive && issue.minimum === 0) return 'must not be negative';
      return `must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum.toLocaleString('en-US')}`;
    case 'too_big':
      return `is past the limit of ${issue.maximum.toLocaleString('en-US')}${issue.origin === 'string' ? ' characters' : ''}`;
    case 'invalid_value':
      return `must be one of: ${issue.values.map(String).join(', ')}`;
    case 'invalid_union':
      return Array.isArray(issue.options) ? `must be one of: ${issue.options.join(', ')}` : undefined;
    default:
      return undefined;
  }
}

function toInputIssues(issue: z.core.$ZodIssue): InputIssue[] {
  if (issue.code !== 'unrecognized_keys') return [{ field: fieldPath(issue.path), message: issue.message }];
  return issue.keys.slice(0, ISSUES_IN_MESSAGE).map((key) => ({
    field: fieldPath([...issue.path, key.slice(0, 100)]),
    message: 'is not a known field',
  }));
}

export type Checked<T> = { ok: true; value: T } | { ok: false; issues: InputIssue[] };

export function checkInput<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
): Checked<z.output<Schema>> {
  const result = schema.safeParse(input, { error: plainMessage });
  return result.success
    ? { ok: true, value: result.data }
    : { ok: false, issues: result.error.issues.flatMap(toInputIssues) };
}

export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const checked = checkInput(schema, input);
  if (!checked.ok) throw new InputError(checked.issues);
  return checked.value;
}
