// Installs when need be, and runs Nx. It uses nothing but Node, so that it runs on a bare clone.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';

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

const NX_SETTINGS = {
  NX_DAEMON: 'false',
  NX_NO_CLOUD: 'true',
  NX_TUI: 'false',
  // Plugins in processes of their own add to every start, and this workspace has only Nx's own.
  NX_ISOLATE_PLUGINS: 'false',
  // .env holds a deployment's passwords, which no build or test should be handed.
  NX_LOAD_DOT_ENV_FILES: 'false',
};

const readJson = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));

/** Its output goes to standard error, and a signal to this process ends it too, with `stopSignal`. */
async function run(program, args, stopSignal, options = {}) {
  const child = spawn(program, args, { stdio: ['ignore', 2, 2], ...options });
  let stopped = false;
  const stop = () => (stopped = child.kill(stopSignal));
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

export async function install() {
  if (!fs.existsSync(UNFINISHED) && isInstalled()) return;
  if (fs.lstatSync('node_modules', { throwIfNoEntry: false })?.isSymbolicLink()) {
    console.error(
      'node_modules is out of date. It is a link, which `npm ci` would empty: install where it points.',
    );
    process.exit(1);
  }
  console.error('Installing dependencies…');
  fs.mkdirSync('dist', { recursive: true });
  fs.writeFileSync(UNFINISHED, '');
  await run('npm', INSTALL, 'SIGKILL', { shell: process.platform === 'win32' });
  fs.rmSync(UNFINISHED);
}

export async function nx(...args) {
  await install();
  const program = path.join('node_modules/nx', readJson('node_modules/nx/package.json').bin.nx);
  // On SIGTERM, Nx ends the tasks that it started.
  await run(process.execPath, [program, ...args], 'SIGTERM', { env: { ...NX_SETTINGS, ...process.env } });
}
