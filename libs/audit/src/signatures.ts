import { hash, type KeyObject, verify } from 'node:crypto';
import type { PublicKey } from '@powergavel/contracts';
import { canonicalJson } from './canonical';

export const KEY_ID_LENGTH = 16;

export interface Signed<Statement> {
  statement: Statement;
  keyId: string;
  signature: string;
}

export function describePublicKey(key: KeyObject): PublicKey {
  const fingerprint = hash('sha256', key.export({ type: 'spki', format: 'der' }));
  const publicKey = key.export({ type: 'spki', format: 'pem' }).toString();
  return { keyId: fingerprint.slice(0, KEY_ID_LENGTH), fingerprint, publicKey };
}

export function isSignedBy({ statement, signature }: Signed<unknown>, key: KeyObject): boolean {
  return verify(null, Buffer.from(canonicalJson(statement)), key, Buffer.from(signature, 'base64'));
}
