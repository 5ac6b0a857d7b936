import type { Command } from 'commander';
import { addDataOption } from '../server/options';

export function registerBackup(program: Command): void {
  addDataOption(program.command('backup'))
    .description('write one snapshot of the database, with its keys; the server may be running')
    .argument('<file>', 'a new file, or - for standard output')
    .option('--no-keys', 'leave the sealing and signing keys out, to keep them apart')
    .action(async (file: string, { keys }: { keys: boolean }) =>
      (await import('../backup/backup')).backUp(file, keys),
    );

  addDataOption(program.command('restore'))
    .description('load a backup into a new data folder, or an empty database at DATABASE_URL')
    .argument('<file>', 'a file that `backup` wrote, or - for standard input')
    .action(async (file: string) => (await import('../backup/restore')).restore(file));
}
