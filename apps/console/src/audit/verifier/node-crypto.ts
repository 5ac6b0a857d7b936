// The part of node:crypto that libs/audit uses to verify. The build puts this in its place (vite.config.mjs), so the
// browser runs the same verifier as the command. Web Crypto would not do: it is asynchronous, and needs HTTPS.
import { ed25519 } from '@noble/curves/ed25519.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { Buffer } from 'buffer';

/** What comes before the 32 bytes of an Ed25519 key in its DER form (RFC 8410). */
const SPKI_PREFIX = Buffer.from('302a300506032b6570032100', 'hex');
const KEY_BYTES = 32;
const SIGNATURE_BYTES = 64;

interface PublicKey {
  asymmetricKeyType: 'ed25519';
  bytes: Uint8Array;
  export: (options: { format: 'der' | 'pem' }) => Buffer | string;
}

export function hash(
  algorithm: string,
  data: string | Uint8Array,
  encoding: 'hex' | 'buffer' = 'hex',
): Buffer | string {
  if (algorithm !== 'sha256') throw new Error(`The browser's verifier has no ${algorithm}.`);
  const digest = Buffer.from(sha256(typeof data === 'string' ? new TextEncoder().encode(data) : data));
  return encoding === 'buffer' ? digest : digest.toString(encoding);
}

export function createPublicKey({ key: der }: { key: Buffer }): PublicKey {
  if (
    der.length !== SPKI_PREFIX.length + KEY_BYTES ||
    !SPKI_PREFIX.equals(der.subarray(0, SPKI_PREFIX.length))
  ) {
    throw new Error('This is not an Ed25519 public key.');
  }
  const pem = `-----BEGIN PUBLIC KEY-----\n${der.toString('base64')}\n-----END PUBLIC KEY-----\n`;
  return {
    asymmetricKeyType: 'ed25519',
    bytes: der.subarray(SPKI_PREFIX.length),
    export: ({ format }) => (format === 'der' ? der : pem),
  };
}

export function verify(_algorithm: null, data: Uint8Array, key: PublicKey, signature: Uint8Array): boolean {
  return (
    signature.length === SIGNATURE_BYTES && ed25519.verify(signature, data, key.bytes, { zip215: false })
  );
}

/** Verifying draws nothing at random, but shares a module with the issuing of receipts, which does. */
export function randomBytes(count: number): Buffer {
  return Buffer.from(crypto.getRandomValues(new Uint8Array(count)));
}
