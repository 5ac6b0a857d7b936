import { formatCount, InputError, type InputIssue, LIMITS } from '@powergavel/contracts';

const QUOTED_LENGTH = 80;
const ITEMS_LISTED = 5;

/** A refusal of the file as a whole, or of one line that cannot be read at all. */
export function fileError(message: string, line?: number): InputError {
  return new InputError([{ field: '', message, ...(line === undefined ? {} : { line }) }]);
}

/** A refusal that the named read option settles. */
export function optionError(option: string, cause: string, choices: string[], line?: number): InputError {
  const message = `${cause}; choose from ${listOf(choices.map(quote), 40)}`;
  return new InputError([{ field: option, message, choices, ...(line === undefined ? {} : { line }) }]);
}

export function throwIfAny(issues: InputIssue[]): void {
  if (issues.length > 0) throw new InputError(issues.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0)));
}

export function checkSize(byteLength: number, limit: number = LIMITS.uploadBytes): void {
  if (byteLength > limit) throw fileError(`the file is past the limit of ${megabytes(limit)}`);
}

export function megabytes(bytes: number): string {
  return `${bytes / 1024 / 1024} MB`;
}

/** Text from a file, made short and safe to print. */
export function printable(text: string): string {
  const short = text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text;
  return short.replace(/[\p{Cc}\p{Cs}]+/gu, ' ');
}

export function quote(text: string): string {
  return `"${printable(text)}"`;
}

export function listOf(items: readonly (string | number)[], most = ITEMS_LISTED): string {
  const listed = items.slice(0, most).join(', ');
  return items.length > most ? `${listed} and ${formatCount(items.length - most)} more` : listed;
}

export function countOf(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function linesOf(lines: readonly number[]): string {
  return `${lines.length === 1 ? 'line' : 'lines'} ${listOf(lines.toSorted((a, b) => a - b))}`;
}
