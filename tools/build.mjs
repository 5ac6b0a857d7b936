// Builds dist/. `--server` leaves out the console and the type declarations, for a quick turn.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { transformFile } from '@swc/core';
import { build } from 'esbuild';

const ENTRY_POINTS = {
  cli: 'apps/cli/src/main.ts',
  api: 'apps/api/src/main.ts',
  worker: 'apps/worker/src/main.ts',
  'compute-thread': 'libs/compute/src/thread.ts',
  'import-thread': 'apps/api/src/imports/thread.ts',
};

const run = (script, args, env = {}) =>
  execFileSync(process.execPath, [script, ...args], {
    stdio: ['ignore', 2, 2],
    env: { ...process.env, ...env },
  });

// esbuild drops the decorator metadata that Nest's injection reads; swc keeps it.
const decoratorMetadata = {
  name: 'decorator-metadata',
  setup(bundler) {
    bundler.onLoad({ filter: /apps[\\/]api[\\/].*\.ts$/ }, async ({ path }) => {
      const { code } = await transformFile(path, {
        swcrc: false,
        jsc: {
          target: 'es2022',
          parser: { syntax: 'typescript', decorators: true },
          transform: { legacyDecorator: true, decoratorMetadata: true },
        },
      });
      return { contents: code, loader: 'js' };
    });
  },
};

function generatePrismaClient() {
  // `generate` never runs the schema engine, but would download it unless pointed at some file.
  run('node_modules/prisma/build/index.js', ['generate', '--no-hints'], {
    PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
    CHECKPOINT_DISABLE: '1',
  });
}

const serverOnly = process.argv.includes('--server');
if (!serverOnly) fs.rmSync('dist', { recursive: true, force: true });
if (fs.existsSync('prisma/schema.prisma')) generatePrismaClient();
await build({
  entryPoints: Object.fromEntries(Object.entries(ENTRY_POINTS).filter(([, file]) => fs.existsSync(file))),
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
  tsconfig: 'tsconfig.base.json',
  plugins: [decoratorMetadata],
  logLevel: 'warning',
});
fs.chmodSync('dist/cli.js', 0o755);
if (!serverOnly && fs.existsSync('apps/console/index.html')) {
  run('node_modules/vite/bin/vite.js', ['build', 'apps/console', '--logLevel', 'warn']);
}
