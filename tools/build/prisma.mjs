import { execFileSync } from 'node:child_process';

export function generatePrismaClient() {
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
