import { hash } from 'node:crypto';
import canonicalize from 'canonicalize';

/** RFC 8785. */
export function canonicalJson(value: unknown): string {
  const text = canonicalize(value);
  if (text === undefined) throw new TypeError('Only JSON values have a canonical form');
  return text;
}

export function hashJson(value: unknown): string {
  return hash('sha256', canonicalJson(value));
}
