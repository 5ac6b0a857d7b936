#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command } from 'commander';
import { describeIssue, InputError } from '@powergavel/contracts';
import { registerBackup } from './commands/backup';
import { registerClear } from './commands/clear';
import { registerDemo } from './commands/demo';
import { registerDesk } from './commands/desk';
import { registerImport } from './commands/import';
import { registerServer } from './commands/server';
import { registerSimulate } from './commands/simulate';
import { registerVerify } from './commands/verify';

// This file runs as dist/cli.js.
const { version } = createRequire(import.meta.url)('../package.json') as { version: string };

const program = new Command('powergavel')
  .description('Sealed-bid auctions for electricity generation')
  .version(version)
  .showHelpAfterError('Add --help for the options.');

registerServer(program);
registerBackup(program);
registerDemo(program);
registerDesk(program);
registerClear(program);
registerSimulate(program);
registerImport(program);
registerVerify(program);

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

try {
  await program.parseAsync();
} catch (error) {
  const lines = error instanceof InputError ? error.issues.map(describeIssue) : [(error as Error).message];
  for (const line of lines) console.error(`powergavel: ${line}`);
  process.exitCode = 1;
}
