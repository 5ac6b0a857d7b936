// Usage: node tools/build.mjs [PART...] [--server]
// Builds the parts named, with no cache: Nx calls this for each. By default it builds all of them, and `--server` is
// short for `prisma server`.
import { parseArgs } from 'node:util';

const PARTS = {
  prisma: async () => (await import('./build/prisma.mjs')).generatePrismaClient(),
  server: async () => (await import('./build/server.mjs')).buildServer(),
  console: async () => (await import('./build/console.mjs')).buildConsole(),
  declarations: async () => (await import('./build/declarations.mjs')).buildDeclarations(),
};

const { values, positionals } = parseArgs({
  options: { server: { type: 'boolean' } },
  allowPositionals: true,
});
const named = values.server ? ['prisma', 'server', ...positionals] : positionals;
for (const part of named.length > 0 ? named : Object.keys(PARTS)) {
  if (!Object.hasOwn(PARTS, part))
    throw new Error(`No such part: ${part}. The parts are: ${Object.keys(PARTS).join(', ')}.`);
  await PARTS[part]();
}
