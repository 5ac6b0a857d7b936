import { checkInput, InputError, type InputIssue } from '@powergavel/contracts';
import type { z } from 'zod';

type Mark = '.' | ',';

const PLAIN = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
/** One mark before three digits: decimals to some readers, thousands to others. */
const TWO_READINGS = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;
/** Thousands that are marked beyond doubt, as in 1,234.5 or 1.000.000. */
const GROUPED = /^[+-]?[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/;
const NARROW_SPACE = '\u202f';

function decimalMarkOf(language?: string): Mark {
  try {
    return (1.5).toLocaleString(language).includes(',') ? ',' : '.';
  } catch {
    // A browser may report a system locale that is no language tag.
    return '.';
  }
}

const READERS_MARK = decimalMarkOf(globalThis.navigator?.language);

export type Reading = { value: number; fault?: never } | { value?: never; fault?: string };

/** A blank has neither a value nor a fault. Where there are two readings, only the reader's own mark is trusted. */
export function readNumber(typed: string, mark = READERS_MARK): Reading {
  const text = typed.trim().replace('−', '-');
  if (text === '') return {};
  const doubtful = TWO_READINGS.exec(text)?.[1];
  if (doubtful && doubtful !== mark) {
    const asDecimal = typedText(Number(text.replace(',', '.')), mark);
    return { fault: `can be read in two ways: write ${text.replace(doubtful, '')} or ${asDecimal}` };
  }
  const groupMark = doubtful ? undefined : GROUPED.exec(text)?.[1];
  const plain = groupMark ? text.replaceAll(groupMark, '') : text;
  return PLAIN.test(plain) ? { value: Number(plain.replace(',', '.')) } : { fault: 'must be a number' };
}

/** A number as its reader would type it. `readNumber` gives it back unchanged. */
export function typedText(value: number | string | undefined, mark = READERS_MARK): string {
  return String(value ?? '').replace('.', mark);
}

/** A number as it was understood. Spaces part the thousands, since no reader takes them for decimals. */
export function understood(value: number, mark = READERS_MARK): string {
  return value
    .toLocaleString('en-US', { maximumSignificantDigits: 21 })
    .replaceAll(',', NARROW_SPACE)
    .replace('.', mark)
    .replace('-', '−');
}

/** What stands under a field while it is typed in: the number with its unit, or why it is none. */
export function echoOf(typed: string, unit = ''): { echo?: string; fault?: string } {
  const { value, fault } = readNumber(typed);
  if (value !== undefined) return { echo: `= ${understood(value)} ${unit}`.trim() };
  // A lone sign or mark is a number that has only been begun.
  return /^\s*[+−-]?[.,]?\s*$/.test(typed) ? {} : { fault };
}

/** Reads the numbers that somebody typed into a form, and keeps what was wrong with them. */
export class TypedNumbers {
  private readonly issues: InputIssue[] = [];

  /** Nothing for a blank. */
  read(field: string, typed: string): number | undefined {
    const { value, fault } = readNumber(typed);
    if (fault) this.refuse(field, fault);
    return value;
  }

  refuse(field: string, message: string): void {
    this.issues.push({ field, message });
  }

  /** What a schema makes of the input. Throws an `InputError` with these issues and the schema's, if there are any. */
  parse<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
    const checked = checkInput(schema, input);
    const issues = this.issuesWith(checked.ok ? [] : checked.issues);
    if (!checked.ok || issues.length > 0) throw new InputError(issues);
    return checked.value;
  }

  /** These issues, then those of `others` that are about other fields. */
  issuesWith(others: InputIssue[]): InputIssue[] {
    return [...this.issues, ...others.filter(({ field }) => !this.issues.some((own) => own.field === field))];
  }
}

/** A seed of digits is the number that the API would take it for. */
export function typedSeed(typed: string): string | number | undefined {
  const text = typed.trim();
  return /^-?\d{1,15}$/.test(text) ? Number(text) : text || undefined;
}
