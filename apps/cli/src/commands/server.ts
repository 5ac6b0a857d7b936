import type { Command } from 'commander';
import { addDataOption, addListenOptions } from '../server/options';

const KEY_COMMANDS = [
  ['create', 'make the key file for a new database'],
  ['rotate', 'add a new key of each kind; the old ones stay, to open what they sealed'],
  ['show', "list the keys' ids and the signing keys' fingerprints"],
] as const;

/** The API and the worker are programs of their own, built beside this one. */
async function become(program: 'api' | 'worker'): Promise<void> {
  await import(new URL(`./${program}.js`, import.meta.url).href);
}

export function registerServer(program: Command): void {
  addListenOptions(program.command('serve'))
    .description('run the API, the console and a worker, on embedded PostgreSQL unless DATABASE_URL is set')
    .action(async () => (await import('../server/serve')).serve());

  addListenOptions(program.command('api'))
    .description('run the API and the console alone')
    .action(() => become('api'));

  addDataOption(program.command('worker'))
    .description('run a worker alone; more of them clear large rounds sooner')
    .action(() => become('worker'));

  addDataOption(program.command('migrate'))
    .description("bring the database's tables up to this release")
    .action(async () => (await import('../server/maintenance')).migrateDatabase());

  const keys = program.command('keys').description("manage the server's sealing and signing keys");
  for (const [name, description] of KEY_COMMANDS) {
    addDataOption(keys.command(name))
      .description(description)
      .action(async () => (await import('../server/keys')).KEY_ACTIONS[name]());
  }
}
