import { createPublicKey, type KeyObject } from 'node:crypto';
import type { PublicKey } from '@powergavel/contracts';
import { describePublicKey, isSignedBy, type Signed } from '../signatures';
import { type Findings, quote } from './findings';
import type { Signer } from './report';

const PEM_BLOCK = /-----BEGIN PUBLIC KEY-----([A-Za-z0-9+/=\s]*)-----END PUBLIC KEY-----/g;

function publicKeyOf(base64: string): KeyObject | null {
  try {
    return createPublicKey({ key: Buffer.from(base64, 'base64'), type: 'spki', format: 'der' });
  } catch {
    return null;
  }
}

/** The keys in a PEM text, or none unless all of them are Ed25519 public keys. */
export function readPublicKeys(pem: string): KeyObject[] {
  const keys = [...pem.matchAll(PEM_BLOCK)].map(([, base64]) => publicKeyOf(base64));
  return keys.every((key): key is KeyObject => key?.asymmetricKeyType === 'ed25519') ? keys : [];
}

/** The keys that signatures are checked against, and which of them were used. */
export class Signers {
  private readonly byId = new Map<string, { key: KeyObject; signer: Signer }>();
  private readonly used = new Set<Signer>();
  private readonly unknownIds = new Set<string>();
  private readonly mustConfirm: boolean;

  /** With `trusted` given, even as an empty list, a signature by any other key is a finding. */
  constructor(trusted: string[] | undefined, findings: Findings) {
    this.mustConfirm = trusted !== undefined;
    trusted?.forEach((pem, index) => {
      const keys = readPublicKeys(String(pem));
      findings.expect(keys.length > 0, 'key-invalid', `[${index}]`, 'is not an Ed25519 public key in PEM');
      for (const key of keys) this.learn(key, true);
    });
  }

  /** Keys that a bundle offers for itself. Their ids are worked out again, never taken as stated. */
  addUnconfirmed(offered: PublicKey[], findings: Findings): void {
    offered.forEach((stated, index) => {
      const here = findings.at(`[${index}]`);
      const keys = readPublicKeys(stated.publicKey);
      if (!here.expect(keys.length === 1, 'key-invalid', 'publicKey', 'is not one Ed25519 public key in PEM'))
        return;
      const { keyId, fingerprint } = this.learn(keys[0], false);
      here.expectSame('key-invalid', 'keyId', stated.keyId, keyId);
      here.expectSame('key-invalid', 'fingerprint', stated.fingerprint, fingerprint);
    });
  }

  /** Whether a known key made this signature. A fault of the key itself is reported once, not for each use. */
  check(signed: Signed<unknown>, findings: Findings): boolean {
    const { keyId, signature } = signed;
    const known = this.byId.get(keyId);
    if (!known) {
      if (!this.unknownIds.has(keyId)) {
        findings.add(
          'signer-unknown',
          'keyId',
          `names the key ${quote(keyId)}, which is not among those given`,
        );
      }
      this.unknownIds.add(keyId);
      return false;
    }
    const isCanonical = Buffer.from(signature, 'base64').toString('base64') === signature;
    if (!isCanonical || !isSignedBy(signed, known.key)) {
      findings.add(
        'signature-invalid',
        'signature',
        `is not a signature of this statement by the key ${keyId}`,
      );
      return false;
    }
    if (this.mustConfirm && !known.signer.confirmed && !this.used.has(known.signer)) {
      findings.add('signer-untrusted', 'keyId', `names the key ${keyId}, which is not one that you trust`);
    }
    this.used.add(known.signer);
    return true;
  }

  list(): Signer[] {
    return [...this.used];
  }

  private learn(key: KeyObject, confirmed: boolean): Signer {
    const { keyId, fingerprint } = describePublicKey(key);
    const signer = { keyId, fingerprint, confirmed };
    if (!this.byId.has(keyId)) this.byId.set(keyId, { key, signer });
    return signer;
  }
}
