import fs from 'node:fs';
import path from 'node:path';
import { type KeyFile, Keyring, parseKeyFile } from '@powergavel/audit';
import type { Config } from './config';
import { writePrivateFile } from './files';

export function keysSource(config: Config): string {
  return config.keys === undefined ? config.keysFile : 'POWERGAVEL_KEYS';
}

export function hasKeys(config: Config): boolean {
  return config.keys !== undefined || fs.existsSync(config.keysFile);
}

export function readKeys(config: Config): { file: KeyFile; keyring: Keyring } {
  if (!hasKeys(config)) {
    throw new Error(
      `the sealing and signing keys are missing: there is no ${config.keysFile}. Put the key file back, or name it in ` +
        'POWERGAVEL_KEYS_FILE. For a new database, `powergavel keys create` makes one.',
    );
  }
  try {
    const file = parseKeyFile(config.keys ?? fs.readFileSync(config.keysFile, 'utf8'));
    return { file, keyring: new Keyring(file) };
  } catch (error) {
    throw new Error(`the keys in ${keysSource(config)} cannot be read: ${(error as Error).message}`, {
      cause: error,
    });
  }
}

export function writeKeys(config: Config, keys: KeyFile): void {
  fs.mkdirSync(path.dirname(config.keysFile), { recursive: true, mode: 0o700 });
  writePrivateFile(config.keysFile, `${JSON.stringify(keys, null, 2)}\n`);
}
