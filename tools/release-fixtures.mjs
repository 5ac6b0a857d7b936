// Usage: npm run fixtures [-- --replace]
// Makes this version's set in apps/e2e/fixtures/releases. Replace a set only while its version is unreleased.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { build } from 'esbuild';

// Three folders down, as libs/testing/src is: that is how it finds the repository's root.
const WORK = 'dist/tools/fixtures';

const { version } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
const folder = `apps/e2e/fixtures/releases/${version}`;
if (fs.existsSync(folder) && !process.argv.includes('--replace')) {
  console.error(`${folder} exists. Raise the version, or pass --replace if ${version} is not released yet.`);
  process.exit(1);
}

try {
  await build({
    entryPoints: ['apps/e2e/src/shipping/test-support/make-release-fixtures.ts'],
    outfile: `${WORK}/make.js`,
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    tsconfig: 'tsconfig.base.json',
  });
  fs.mkdirSync(`${WORK}/set`, { recursive: true });
  execFileSync(process.execPath, [`${WORK}/make.js`, `${WORK}/set`], { stdio: 'inherit' });
  fs.rmSync(folder, { recursive: true, force: true });
  fs.cpSync(`${WORK}/set`, folder, { recursive: true });
  console.log(`Wrote ${folder}.`);
} finally {
  fs.rmSync('dist/tools', { recursive: true, force: true });
}
