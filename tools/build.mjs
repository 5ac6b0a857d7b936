// Builds dist/. `--server` leaves out the console and the type declarations, for a quick turn.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { transformFile } from '@swc/core';
import { build } from 'esbuild';
import { BUILD_STAMP, hashInputs } from './build-stamp.mjs';

const ENTRY_POINTS = {
  index: 'libs/library/src/index.ts',
  cli: 'apps/cli/src/main.ts',
  api: 'apps/api/src/main.ts',
  worker: 'apps/worker/src/main.ts',
  'compute-thread': 'libs/compute/src/thread.ts',
  'import-thread': 'apps/api/src/imports/thread.ts',
};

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
  execFileSync(process.execPath, ['node_modules/prisma/build/index.js', 'generate', '--no-hints'], {
    stdio: ['ignore', 2, 2],
    env: {
      ...process.env,
      // `generate` never runs the schema engine, but would download it unless pointed at some file.
      PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
      // Prisma's telemetry.
      CHECKPOINT_DISABLE: '1',
    },
  });
}

async function buildServer() {
  await build({
    entryPoints: ENTRY_POINTS,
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
}

async function buildConsole() {
  // Under NODE_ENV=test or development, Vite would bundle React's development build.
  process.env.NODE_ENV = 'production';
  const vite = await import('vite');
  await vite.build({ root: 'apps/console', logLevel: 'warn' });
}

async function buildDeclarations() {
  const [{ rollup }, { dts }] = await Promise.all([import('rollup'), import('rollup-plugin-dts')]);
  const bundle = await rollup({
    input: ENTRY_POINTS.index,
    external: [/^node:/, 'zod'],
    plugins: [dts({ tsconfig: 'tsconfig.base.json' })],
  });
  await bundle.write({ file: 'dist/index.d.ts' });
}

const serverOnly = process.argv.includes('--server');
const inputs = hashInputs();
fs.rmSync(serverOnly ? BUILD_STAMP : 'dist', { recursive: true, force: true });
generatePrismaClient();
await buildServer();
if (!serverOnly) {
  await buildConsole();
  await buildDeclarations();
  fs.writeFileSync(BUILD_STAMP, inputs);
}
