// The command, the API, the worker and the library, as one set of bundles that share their chunks.
import fs from 'node:fs';
import { transformFile } from '@swc/core';
import { build } from 'esbuild';

const ENTRY_POINTS = {
  index: 'libs/library/src/index.ts',
  cli: 'apps/cli/src/main.ts',
  api: 'apps/api/src/main.ts',
  worker: 'apps/worker/src/main.ts',
  'compute-thread': 'libs/compute/src/thread.ts',
  'api-thread': 'apps/api/src/traffic/thread.ts',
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

export const SERVER_OPTIONS = {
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
};

export async function buildServer() {
  const { metafile } = await build({ ...SERVER_OPTIONS, metafile: true });
  fs.chmodSync('dist/cli.js', 0o755);
  // A chunk is named by its contents, so those of earlier builds would pile up.
  for (const file of fs.readdirSync('dist').map((name) => `dist/${name}`))
    if (file.endsWith('.js') && !(file in metafile.outputs)) fs.rmSync(file);
}
