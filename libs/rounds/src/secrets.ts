import { hash, randomBytes } from 'node:crypto';

/** The prefix tells a key from an invitation code, to people and to secret scanners. */
export function newSecret(prefix: 'pgk' | 'pgi'): string {
  return `${prefix}_${randomBytes(32).toString('base64url')}`;
}

/** Secrets are long and random, so a fast hash is enough. */
export function hashSecret(secret: string): string {
  return hash('sha256', secret);
}

/** How long the first answer to an Idempotency-Key is kept. */
export const STORED_ANSWER_LIFE_MS = 24 * 3600 * 1000;
