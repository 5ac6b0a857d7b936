import type { KeyFile } from '@powergavel/audit';
import { type Config, keysSource, readKeys } from '@powergavel/runtime';

/** The configured keys, provided that they hold every key that a database has used. */
export function matchingKeys(config: Config, usedIds: string[]): KeyFile {
  const { file, keyring } = readKeys(config);
  const held = [...keyring.sealingKeyIds, ...keyring.publicKeys.map(({ keyId }) => keyId)];
  const lacking = usedIds.filter((id) => !held.includes(id));
  if (lacking.length > 0)
    throw new Error(`the keys in ${keysSource(config)} are other keys: they lack ${lacking.join(', ')}`);
  return file;
}
