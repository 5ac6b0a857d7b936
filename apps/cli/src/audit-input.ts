import { readPublicKeys } from '@powergavel/audit';
import { InputError } from '@powergavel/contracts';
import { decodeUnicode, isRecord, readJson } from '@powergavel/importers';
import { readInputFile } from './input-file';

/** JSON is parsed from one string, and V8's longest is just under 512 MB. */
const BUNDLE_BYTES = 500 * 1024 * 1024;

export const loadJson = (file: string): Promise<unknown> => readInputFile(file, readJson, BUNDLE_BYTES);

/** The PEM texts in a PEM file, or in the answer of `GET /v1/public-keys`. */
function keysIn(bytes: Buffer): string[] {
  const text = decodeUnicode(bytes);
  const json = text.trimStart().startsWith('{') ? readJson(bytes) : undefined;
  const items: unknown[] = isRecord(json) && Array.isArray(json.items) ? json.items : [];
  const pems = json
    ? items.map((item) => (isRecord(item) && typeof item.publicKey === 'string' ? item.publicKey : ''))
    : [text];
  if (pems.length > 0 && pems.every((pem) => readPublicKeys(pem).length > 0)) return pems;
  const message = 'this is neither an Ed25519 public key in PEM nor the answer of GET /v1/public-keys';
  throw new InputError([{ field: '', message }]);
}

export async function loadKeys(files: string[]): Promise<string[]> {
  return (await Promise.all(files.map((file) => readInputFile(file, keysIn)))).flat();
}
