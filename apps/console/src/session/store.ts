import type { Identity } from '@powergavel/contracts';
import { useSyncExternalStore } from 'react';
import { readStored, writeStored } from './storage';
import { forgetUnsent } from './unsent';

/** A key that this browser remembers. Keys are shared by its tabs; which one is in use is each tab's own. */
export interface SavedKey extends Omit<Identity, 'rootKeyId'> {
  apiKey: string;
  /** For an account made by the example round, the part it plays there. */
  examplePart?: string;
}

interface SessionState {
  keys: SavedKey[];
  activeKeyId: string | null;
  /** The secret of a link that was followed and has not been dealt with yet. */
  link: { kind: 'key' | 'invite'; secret: string } | null;
  /** The account whose key the server has just refused. */
  refused: string | null;
}

const KEYS = 'powergavel.keys';
const ACTIVE = 'powergavel.active';
const LINK = 'powergavel.link';

let state: SessionState = {
  keys: readStored('localStorage', KEYS) ?? [],
  activeKeyId: readStored('sessionStorage', ACTIVE) ?? readStored('localStorage', ACTIVE),
  link: readStored('sessionStorage', LINK),
  refused: null,
};
const listeners = new Set<() => void>();

function update(change: Partial<SessionState>): void {
  const earlier = state.keys;
  state = { ...state, ...change };
  for (const { keyId } of earlier) if (!state.keys.some((key) => key.keyId === keyId)) forgetUnsent(keyId);
  if (change.keys) writeStored('localStorage', KEYS, state.keys);
  if (change.activeKeyId) writeStored('localStorage', ACTIVE, state.activeKeyId);
  writeStored('sessionStorage', ACTIVE, state.activeKeyId);
  writeStored('sessionStorage', LINK, state.link);
  listeners.forEach((listener) => listener());
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

window.addEventListener('storage', ({ key }) => {
  if (key !== KEYS && key !== null) return;
  state = { ...state, keys: readStored('localStorage', KEYS) ?? [] };
  listeners.forEach((listener) => listener());
});

export function useSessionState(): SessionState {
  return useSyncExternalStore(subscribe, () => state);
}

const keysWithout = (keyId: string): SavedKey[] => state.keys.filter((key) => key.keyId !== keyId);

export function rememberKey(key: SavedKey): void {
  update({ keys: [...keysWithout(key.keyId), key] });
}

export function switchTo(keyId: string): void {
  update({ activeKeyId: keyId, link: null, refused: null });
}

export function forgetKey(keyId: string): void {
  update({ keys: keysWithout(keyId) });
}

export function forgetAllKeys(): void {
  update({ keys: [] });
}

export function dropRefusedKey({ keyId, name }: SavedKey): void {
  update({ keys: keysWithout(keyId), refused: name });
}

export function setLink(link: SessionState['link']): void {
  update({ link });
}
