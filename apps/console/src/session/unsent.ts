// What was typed and not sent outlives the page. It lies beside the key, which can read sealed bids in any case, and
// goes when the key does.
import { useSyncExternalStore } from 'react';

const PREFIX = 'powergavel.unsent.';

export interface Unsent<Value> {
  value: Value;
  /** False where the browser refused to store it, so that it lasts only as long as the page. */
  isStored: boolean;
}

const known = new Map<string, Unsent<unknown> | undefined>();
const listeners = new Set<() => void>();
const notify = (): void => listeners.forEach((listener) => listener());
const nameOf = (keyId: string, roundId = ''): string => `${PREFIX}${keyId}.${roundId}`;

function attempt<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(window.localStorage);
  } catch {
    return undefined;
  }
}

export function readUnsent<Value>(keyId: string, roundId: string): Unsent<Value> | undefined {
  const name = nameOf(keyId, roundId);
  if (!known.has(name)) {
    const value: unknown = attempt((storage) => JSON.parse(storage.getItem(name) ?? 'null'));
    known.set(name, value ? { value, isStored: true } : undefined);
  }
  return known.get(name) as Unsent<Value> | undefined;
}

export function keepUnsent(keyId: string, roundId: string, value: unknown): void {
  const name = nameOf(keyId, roundId);
  // Removed first, so that an older version never stands in for one that did not fit.
  attempt((storage) => storage.removeItem(name));
  const store = (storage: Storage): boolean => {
    storage.setItem(name, JSON.stringify(value));
    return true;
  };
  known.set(name, value === undefined ? undefined : { value, isStored: attempt(store) ?? false });
  notify();
}

export function forgetUnsent(keyId: string): void {
  for (const name of [...known.keys(), ...(attempt(Object.keys) ?? [])]) {
    if (!name.startsWith(nameOf(keyId))) continue;
    known.delete(name);
    attempt((storage) => storage.removeItem(name));
  }
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function useUnsent<Value>(keyId: string, roundId: string): Unsent<Value> | undefined {
  return useSyncExternalStore(subscribe, () => readUnsent<Value>(keyId, roundId));
}

window.addEventListener('storage', ({ key }) => {
  if (key === null) known.clear();
  else known.delete(key);
  notify();
});

window.addEventListener('beforeunload', (event) => {
  if ([...known.values()].some((unsent) => unsent?.isStored === false)) event.preventDefault();
});
