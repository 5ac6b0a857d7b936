import { withNewKeys } from '@powergavel/audit';
import { type Config, hasKeys, keysSource, readConfig, readKeys, writeKeys } from '@powergavel/runtime';

function show(config: Config = readConfig()): void {
  const { sealingKeyIds, publicKeys } = readKeys(config).keyring;
  const mark = (index: number, all: unknown[]): string => (index === all.length - 1 ? '  (in use)' : '');
  console.log(`Keys in ${keysSource(config)}`);
  sealingKeyIds.forEach((id, index, all) => console.log(`sealing  ${id}${mark(index, all)}`));
  publicKeys.forEach((key, index, all) =>
    console.log(`signing  ${key.keyId}  fingerprint ${key.fingerprint}${mark(index, all)}`),
  );
}

function create(): void {
  const config = readConfig();
  if (hasKeys(config))
    throw new Error(`there are keys in ${keysSource(config)} already; \`keys rotate\` adds new ones`);
  writeKeys(config, withNewKeys());
  show(config);
  console.error('Back this file up: sealed bids cannot be opened without it.');
}

function rotate(): void {
  const config = readConfig();
  if (config.keys !== undefined)
    throw new Error('POWERGAVEL_KEYS cannot be rewritten; rotate the file that it was taken from');
  writeKeys(config, withNewKeys(readKeys(config).file));
  show(config);
  console.error('Back the file up again, stop every API and worker, then start them with it.');
}

export const KEY_ACTIONS = { create, rotate, show };
