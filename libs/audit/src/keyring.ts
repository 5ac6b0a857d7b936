import {
  createCipheriv,
  createDecipheriv,
  createHmac,
  createPrivateKey,
  createPublicKey,
  createSecretKey,
  generateKeyPairSync,
  type KeyObject,
  randomBytes,
  sign,
} from 'node:crypto';
import { z } from 'zod';
import { parseInput, type PublicKey } from '@powergavel/contracts';
import { canonicalJson } from './canonical';
import { freshBytes } from './random';
import { describePublicKey, KEY_ID_LENGTH, type Signed } from './signatures';

const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/** Oldest first. The last key of each kind is the one in use; the others still open what they sealed. */
const keyFileSchema = z.strictObject({
  version: z.literal(1),
  sealing: z.array(z.base64('must be 32 bytes in base64').length(44, 'must be 32 bytes in base64')).min(1),
  signing: z.array(z.base64('must be an Ed25519 PKCS #8 key in base64')).min(1),
});
export type KeyFile = z.output<typeof keyFileSchema>;

export interface Sealed {
  keyId: string;
  /** Nonce, ciphertext, tag. */
  bytes: Uint8Array;
}

export class SealError extends Error {}

/** The keys of `file` with a new one of each kind, or a first pair. */
export function withNewKeys(file?: KeyFile): KeyFile {
  const signing = generateKeyPairSync('ed25519').privateKey.export({ type: 'pkcs8', format: 'der' });
  return {
    version: 1,
    sealing: [...(file?.sealing ?? []), randomBytes(32).toString('base64')],
    signing: [...(file?.signing ?? []), signing.toString('base64')],
  };
}

export function parseKeyFile(text: string): KeyFile {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    // The parser's own message would quote the keys.
    throw new Error('it is not JSON');
  }
  return parseInput(keyFileSchema, json);
}

function readSigningKey(base64: string): KeyObject {
  const key = createPrivateKey({ key: Buffer.from(base64, 'base64'), type: 'pkcs8', format: 'der' });
  if (key.asymmetricKeyType !== 'ed25519') throw new Error('a signing key is not an Ed25519 key');
  return key;
}

/** An id is derived from its key, so a wrong key cannot pass under the right id. */
function sealingKeyId(key: KeyObject): string {
  return createHmac('sha256', key).update('powergavel sealing key id').digest('hex').slice(0, KEY_ID_LENGTH);
}

export class Keyring {
  readonly sealingKeyIds: string[];
  readonly publicKeys: PublicKey[];
  // `#` fields are invisible to loggers and to JSON.
  readonly #sealing: KeyObject[];
  readonly #signing: KeyObject[];

  constructor(file: KeyFile) {
    this.#sealing = file.sealing.map((key) => createSecretKey(Buffer.from(key, 'base64')));
    this.#signing = file.signing.map(readSigningKey);
    this.sealingKeyIds = this.#sealing.map(sealingKeyId);
    this.publicKeys = this.#signing.map((key) => describePublicKey(createPublicKey(key)));
  }

  /** AES-256-GCM. The result opens only under the same `context`. */
  seal(plaintext: string, context: object): Sealed {
    const current = this.#sealing.length - 1;
    const nonce = freshBytes(NONCE_BYTES);
    const cipher = createCipheriv('aes-256-gcm', this.#sealing[current], nonce);
    cipher.setAAD(Buffer.from(canonicalJson(context)));
    const bytes = Buffer.concat([
      nonce,
      cipher.update(plaintext, 'utf8'),
      cipher.final(),
      cipher.getAuthTag(),
    ]);
    return { keyId: this.sealingKeyIds[current], bytes };
  }

  open({ keyId, bytes }: Sealed, context: object): string {
    const key = this.#sealing[this.sealingKeyIds.indexOf(keyId)];
    if (!key) throw new SealError(`sealing key ${keyId} is not among this process's keys`);
    try {
      const decipher = createDecipheriv('aes-256-gcm', key, bytes.subarray(0, NONCE_BYTES), {
        authTagLength: TAG_BYTES,
      });
      decipher.setAAD(Buffer.from(canonicalJson(context))).setAuthTag(bytes.subarray(-TAG_BYTES));
      return Buffer.concat([
        decipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES)),
        decipher.final(),
      ]).toString();
    } catch {
      throw new SealError('a sealed value does not open: it was changed or moved in the database');
    }
  }

  sign<Statement>(statement: Statement): Signed<Statement> {
    const current = this.#signing.length - 1;
    const signature = sign(null, Buffer.from(canonicalJson(statement)), this.#signing[current]);
    return { statement, keyId: this.publicKeys[current].keyId, signature: signature.toString('base64') };
  }
}
