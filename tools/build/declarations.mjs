import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';

export async function buildDeclarations() {
  const bundle = await rollup({
    input: 'libs/library/src/index.ts',
    external: [/^node:/, 'zod', 'openapi-fetch'],
    plugins: [dts({ tsconfig: 'tsconfig.base.json' })],
  });
  await bundle.write({ file: 'dist/index.d.ts' });
}
