// Usage: node tools/client.mjs [--check]
// Writes the typed client's types from the API's OpenAPI document. With --check it only fails if they are stale.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import openapiTS, { astToString } from 'openapi-typescript';
import ts from 'typescript';
import { SERVER_OPTIONS } from './build/server.mjs';

const TYPES = 'libs/client/src/schema.generated.ts';
const HEADER = '// Made from the OpenAPI document by `npm run client`. Do not edit it.\n\n';

const bundle = path.resolve('.cache', 'openapi');
await build({
  ...SERVER_OPTIONS,
  entryPoints: ['apps/api/src/openapi/offline.ts'],
  outdir: bundle,
  splitting: false,
});
const { describeApi } = await import(pathToFileURL(path.join(bundle, 'offline.js')));

const nodes = await openapiTS(await describeApi(), {
  // A field with a default may be left out of a request.
  defaultNonNullable: false,
  transform: ({ format }) => (format === 'binary' ? ts.factory.createTypeReferenceNode('Blob') : undefined),
});
const types = HEADER + astToString(nodes);

if (!process.argv.includes('--check')) fs.writeFileSync(TYPES, types);
else if (fs.readFileSync(TYPES, 'utf8') !== types) {
  console.error(`${TYPES} is stale. Run \`npm run client\`, and commit it.`);
  process.exitCode = 1;
}
