import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const REPO_ROOT = path.resolve(path.dirname(fileURLToPath(import.meta.url)), '../../..');

export const sharedPath = (...parts: string[]) => path.join(REPO_ROOT, '..', 'shared', ...parts);
export const readSharedJson = (...parts: string[]) =>
  JSON.parse(fs.readFileSync(sharedPath(...parts), 'utf8'));

/** `describe` where `available`; otherwise it skips and says what is missing. Under .ci/run what it installs may not be missing. */
export function describeIf(available: boolean, missing: string, installable = true) {
  return (title: string, body: () => void) => {
    if (available) return describe(title, body);
    describe(title, () => {
      if (installable && process.env.POWERGAVEL_TEST_ALL) throw new Error(`${title} needs ${missing}`);
      process.stderr.write(`Skipped "${title}": it needs ${missing}.\n`);
      test.skip(`needs ${missing}`, () => undefined);
    });
  };
}

export const describeWithShared = describeIf(
  fs.existsSync(sharedPath('cases')),
  'the ../shared folder',
  false,
);
