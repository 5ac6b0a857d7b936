// The checks of libs/audit, on WebCrypto, so that a bidder's own browser does them.
import type { InclusionProof, PublicKey, Receipt } from '@powergavel/contracts';
import canonicalize from 'canonicalize';

type Bytes = Uint8Array<ArrayBuffer>;

const canonicalBytes = (value: unknown): Bytes => new TextEncoder().encode(canonicalize(value));
const fromBase64 = (text: string): Bytes =>
  Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
const fromHex = (text: string): Bytes =>
  Uint8Array.from(text.match(/../g) ?? [], (pair) => parseInt(pair, 16));
const toHex = (bytes: Bytes): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');

async function sha256(bytes: Iterable<number>): Promise<Bytes> {
  return new Uint8Array(await crypto.subtle.digest('SHA-256', Uint8Array.from(bytes)));
}

export interface SigningKey {
  /** Worked out here from the key itself, not taken from the server. */
  fingerprint: string;
  key: CryptoKey;
}

export async function importSigningKey({ publicKey }: PublicKey): Promise<SigningKey> {
  if (!crypto.subtle) {
    throw new Error(
      'This browser offers no cryptography on a plain HTTP page, so nothing was checked. Use HTTPS or localhost, or give the receipt to an auditor.',
    );
  }
  const der = fromBase64(publicKey.replace(/-----[A-Z ]+-----|\s/g, ''));
  const key = await crypto.subtle.importKey('spki', der, 'Ed25519', false, ['verify']).catch(() => {
    throw new Error(
      'This browser cannot check Ed25519 signatures, so nothing was checked. Use a newer one, or give the receipt to an auditor.',
    );
  });
  return { fingerprint: toHex(await sha256(der)), key };
}

/** The fingerprint of the key that signed the statement, if one of these did. */
export async function signerOf(
  signed: { statement: unknown; keyId: string; signature: string },
  keys: SigningKey[],
): Promise<string | undefined> {
  const signer = keys.find(({ fingerprint }) => fingerprint.startsWith(signed.keyId));
  const holds =
    signer &&
    (await crypto.subtle.verify(
      'Ed25519',
      signer.key,
      fromBase64(signed.signature),
      canonicalBytes(signed.statement),
    ));
  return holds ? signer.fingerprint : undefined;
}

export async function opensCommitment({ statement, opening: { values, salt } }: Receipt): Promise<boolean> {
  const { roundId, termsHash, bidder, unit, revision, commitment } = statement;
  return (
    toHex(await sha256(canonicalBytes({ roundId, termsHash, bidder, unit, revision, values, salt }))) ===
    commitment
  );
}

/** Whether the proof leads from this receipt to the root in its closing statement (RFC 6962, section 2.1). */
export async function isIncluded(
  { statement }: Receipt,
  { leafIndex, auditPath, close }: InclusionProof,
): Promise<boolean> {
  const { treeSize, root } = close.statement;
  if (leafIndex >= treeSize) return false;
  const siblings = auditPath.map(fromHex);
  let node = await sha256([0, ...canonicalBytes(statement)]);
  for (
    let index = leafIndex, last = treeSize - 1;
    last > 0;
    index = Math.floor(index / 2), last = Math.floor(last / 2)
  ) {
    const isRight = index % 2 === 1;
    if (!isRight && index === last) continue;
    const sibling = siblings.shift();
    if (!sibling) return false;
    node = await sha256(isRight ? [1, ...sibling, ...node] : [1, ...node, ...sibling]);
  }
  return siblings.length === 0 && toHex(node) === root;
}
