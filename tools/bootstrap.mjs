// Installs and builds, each only when its inputs have changed. It uses nothing but Node: it runs on a bare clone.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { isBuilt } from './build-stamp.mjs';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

// npm hands its own flags down to `prepare`. The last four undo those of `install -g` and `pack --dry-run`.
const INSTALL = [
  'ci',
  '--include=dev',
  '--include=optional',
  '--ignore-scripts',
  '--loglevel=error',
  '--global=false',
  '--location=project',
  '--prefix=.',
  '--dry-run=false',
];

/** It is there while an install runs, so that one cut short is done again. */
const UNFINISHED = 'dist/.installing';

const readJson = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));

/** Its output goes to standard error, and a signal to this process ends it too. */
async function run(program, args, options = {}) {
  const child = spawn(program, args, { stdio: ['ignore', 2, 2], ...options });
  let stopped = false;
  const stop = () => (stopped = child.kill('SIGKILL'));
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  const [code] = await once(child, 'exit');
  for (const signal of STOP_SIGNALS) process.off(signal, stop);
  if (stopped || code !== 0) process.exit(code || 1);
}

function isInstalled() {
  const { dependencies, devDependencies } = readJson('package.json');
  return Object.entries({ ...dependencies, ...devDependencies }).every(([name, version]) => {
    const manifest = path.join('node_modules', name, 'package.json');
    return fs.existsSync(manifest) && readJson(manifest).version === version;
  });
}

if (fs.existsSync(UNFINISHED) || !isInstalled()) {
  console.error('Installing dependencies…');
  fs.mkdirSync('dist', { recursive: true });
  fs.writeFileSync(UNFINISHED, '');
  await run('npm', INSTALL, { shell: process.platform === 'win32' });
  fs.rmSync(UNFINISHED);
}
if (!isBuilt()) {
  console.error('Building…');
  await run(process.execPath, ['tools/build.mjs']);
}
