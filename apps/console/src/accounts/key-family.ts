import type { Key } from '@powergavel/contracts';
import { counted } from '../text/format';

export function keyName({ name }: Key): string {
  return name ?? 'From an invitation';
}

/** A key, the keys that it issued, those that they issued, and so on. */
export function familyOf(keyId: string, keys: Key[]): Set<string> {
  const family = new Set([keyId]);
  for (const parent of family) for (const { id, issuedBy } of keys) if (issuedBy === parent) family.add(id);
  return family;
}

/** What revoking a key does, for the question that comes before it. */
export function revokingEffect(key: Key, keys: Key[], keyInUse: string): string {
  const family = familyOf(key.id, keys);
  const others = keys.filter(({ id, revokedAt }) => id !== key.id && family.has(id) && !revokedAt);
  return [
    'It stops working at once and for good.',
    others.length > 0 &&
      `With it will go the ${counted(others.length, 'key')} issued from it: ${others.map(keyName).join(', ')}.`,
    family.has(keyInUse) && 'That signs you out here.',
  ]
    .filter(Boolean)
    .join(' ');
}
