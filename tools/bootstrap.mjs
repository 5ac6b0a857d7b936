// Installs and builds, each only when its inputs have changed. It uses nothing but Node: it runs on a bare clone.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

const BUILD_INPUTS = ['apps', 'libs', 'prisma', 'tools', 'package-lock.json', 'tsconfig.base.json'];
const BUILD_STAMP = 'dist/.inputs';

function filesUnder(entry) {
  if (!fs.statSync(entry).isDirectory()) return [entry];
  const names = fs.readdirSync(entry).filter((name) => name !== 'generated' && name !== 'node_modules');
  return names.sort().flatMap((name) => filesUnder(path.join(entry, name)));
}

function isInstalled() {
  const { dependencies, devDependencies } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
  return Object.entries({ ...dependencies, ...devDependencies }).every(([name, version]) => {
    const manifest = path.join('node_modules', name, 'package.json');
    return fs.existsSync(manifest) && JSON.parse(fs.readFileSync(manifest, 'utf8')).version === version;
  });
}

if (!isInstalled()) {
  console.error('Installing dependencies…');
  // The last two flags undo what `npm install -g` passes down to a git dependency's `prepare`.
  const flags = ['--include=dev', '--ignore-scripts', '--loglevel=error', '--global=false', '--prefix', '.'];
  execFileSync('npm', ['ci', ...flags], { stdio: ['ignore', 2, 2], shell: process.platform === 'win32' });
}

const hash = createHash('sha256');
for (const file of BUILD_INPUTS.filter(fs.existsSync).flatMap(filesUnder)) {
  if (!file.endsWith('.spec.ts')) hash.update(file).update(fs.readFileSync(file));
}
const inputs = hash.digest('hex');
if (!fs.existsSync(BUILD_STAMP) || fs.readFileSync(BUILD_STAMP, 'utf8') !== inputs) {
  console.error('Building…');
  execFileSync(process.execPath, ['tools/build.mjs'], { stdio: ['ignore', 2, 2] });
  fs.writeFileSync(BUILD_STAMP, inputs);
}
