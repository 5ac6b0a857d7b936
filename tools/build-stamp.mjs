// What a whole build was made from, so that the same one is not made twice.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

export const BUILD_STAMP = 'dist/.inputs';

const INPUTS = ['apps', 'libs', 'prisma', 'tools/build.mjs', 'package-lock.json', 'tsconfig.base.json'];
const NOT_AN_INPUT = /^(generated|node_modules|e2e|bench|testing|test-support|.*\.spec\.ts)$/;
const OUTPUTS = [BUILD_STAMP, 'dist/cli.js', 'dist/console', 'libs/database/src/generated'];

function filesUnder(entry) {
  if (!fs.statSync(entry).isDirectory()) return [entry];
  const names = fs.readdirSync(entry).filter((name) => !NOT_AN_INPUT.test(name));
  return names.sort().flatMap((name) => filesUnder(path.join(entry, name)));
}

export function hashInputs() {
  const hash = createHash('sha256');
  for (const file of INPUTS.flatMap(filesUnder)) hash.update(file).update(fs.readFileSync(file));
  return hash.digest('hex');
}

export function isBuilt() {
  return (
    OUTPUTS.every((file) => fs.existsSync(file)) && fs.readFileSync(BUILD_STAMP, 'utf8') === hashInputs()
  );
}
