import type { z } from 'zod';
import { checkInput, fieldPath, formatCount } from '@powergavel/contracts';
import { canonicalJson, hashJson } from '../canonical';
import type { Findings } from './findings';

const FAULTS_LISTED = 100;

/** A document twice over. Hashes cover it `asWritten`, before any default is filled in or any field is dropped. */
export interface Document<T> {
  value: T;
  asWritten: T;
}

export function readDocument<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
  findings: Findings,
): Document<z.output<Schema>> | null {
  const checked = checkInput(schema, input);
  if (checked.ok) {
    reportUnknownFields(input, checked.value, [], findings);
    return { value: checked.value, asWritten: input as z.output<Schema> };
  }
  const { issues } = checked;
  for (const { field, message } of issues.slice(0, FAULTS_LISTED)) findings.add('malformed', field, message);
  if (issues.length > FAULTS_LISTED) {
    findings.add('malformed', '', `has ${formatCount(issues.length - FAULTS_LISTED)} more faults of form`);
  }
  return null;
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

/** Nothing checks such a field, and a reader of the file might take it for verified. */
function reportUnknownFields(
  written: unknown,
  known: unknown,
  path: PropertyKey[],
  findings: Findings,
): void {
  if (Array.isArray(written) && Array.isArray(known)) {
    written.forEach((item, index) => {
      if (isObject(item)) reportUnknownFields(item, known[index], [...path, index], findings);
    });
  } else if (isObject(written) && isObject(known)) {
    for (const [key, value] of Object.entries(written)) {
      if (Object.hasOwn(known, key)) reportUnknownFields(value, known[key], [...path, key], findings);
      else findings.add('unknown-field', fieldPath([...path, key]), 'is not part of this format');
    }
  }
}

export function sameJson(a: unknown, b: unknown): boolean {
  return canonicalJson(a) === canonicalJson(b);
}

/** Null for what has no canonical form, such as half a surrogate pair: it matches no signed hash. */
export function hashOrNull(value: unknown): string | null {
  try {
    return hashJson(value);
  } catch {
    return null;
  }
}

/** The last line of defence: input that breaks a check has failed it. */
export function failSafely(findings: Findings, check: () => void): void {
  try {
    check();
  } catch (error) {
    findings.add('malformed', '', `cannot be checked to the end: ${(error as Error).message}`);
  }
}
