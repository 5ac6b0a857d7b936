// Runs Nx, after an install if the clone needs one.
import path from 'node:path';
import { install, readJson } from './install.mjs';
import { run } from './run.mjs';

const NX_SETTINGS = {
  NX_DAEMON: 'false',
  NX_NO_CLOUD: 'true',
  NX_TUI: 'false',
  // Plugins in processes of their own add to every start, and this workspace has only Nx's own.
  NX_ISOLATE_PLUGINS: 'false',
  // .env holds a deployment's passwords, which no build or test should be handed.
  NX_LOAD_DOT_ENV_FILES: 'false',
};

export async function nx(...args) {
  await install();
  const program = path.join('node_modules/nx', readJson('node_modules/nx/package.json').bin.nx);
  // On SIGTERM, Nx ends the tasks that it started.
  const code = await run(process.execPath, [program, ...args], 'SIGTERM', {
    env: { ...NX_SETTINGS, ...process.env },
  });
  if (code !== 0) process.exit(code);
}
