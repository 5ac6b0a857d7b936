import type { z } from 'zod';
import { checkInput, fieldPath, formatCount } from '@powergavel/contracts';
import { canonicalJson, hashJson } from '../canonical';
import type { Findings } from './findings';
import type { Finding } from './report';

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
    const faults = [...leftoverFaults(input, checked.value, [])];
    for (const { code, place, message } of faults) findings.add(code, place, message);
    if (faults.some(({ code }) => code === 'malformed')) return null;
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

/** What the schema lets through: text that cannot be hashed, and fields that a reader might take for verified. */
function* leftoverFaults(written: unknown, known: unknown, path: PropertyKey[]): Generator<Finding> {
  if (typeof written === 'string' && !written.isWellFormed()) {
    yield { code: 'malformed', place: fieldPath(path), message: 'is not valid Unicode' };
  } else if (Array.isArray(written) && Array.isArray(known)) {
    for (let at = 0; at < written.length; at++) {
      if (typeof written[at] !== 'number') yield* leftoverFaults(written[at], known[at], [...path, at]);
    }
  } else if (isObject(written) && isObject(known)) {
    for (const [key, value] of Object.entries(written)) {
      if (Object.hasOwn(known, key)) yield* leftoverFaults(value, known[key], [...path, key]);
      else
        yield {
          code: 'unknown-field',
          place: fieldPath([...path, key]),
          message: 'is not part of this format',
        };
    }
  }
}

export function sameJson(a: unknown, b: unknown): boolean {
  return canonicalJson(a) === canonicalJson(b);
}

/** Null for what has no canonical form, such as an unknown field nested without end: it matches no signed hash. */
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
