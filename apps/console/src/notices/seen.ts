import type { Notice } from '@powergavel/contracts';
import { readStored, writeStored } from '../session/storage';

const nameOf = (accountId: string): string => `powergavel.seen.${accountId}`;

/** The time of the newest notice that this browser has shown to an account. */
export function seenUntil(accountId: string): string {
  return readStored<string>('localStorage', nameOf(accountId)) ?? '';
}

export function markSeen(accountId: string, { at }: Notice): void {
  writeStored('localStorage', nameOf(accountId), at);
}
