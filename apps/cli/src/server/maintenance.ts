import { checkServer, EmbeddedCluster, migrate, runningDatabaseUrl } from '@powergavel/database';
import { databaseUrlOf, locateInstallation } from '@powergavel/rounds';
import { type Config, createLogger, FolderInUseError, lockDataFolder, readConfig } from '@powergavel/runtime';
import { Supervised } from './supervised';

/** Runs `work` on DATABASE_URL, or on the data folder's database, which is started for it unless `serve` has it running. */
export async function withDatabase<T>(
  config: Config,
  work: (databaseUrl: string) => Promise<T>,
  interrupted: AbortSignal = new AbortController().signal,
): Promise<T> {
  if (config.databaseUrl) return work(config.databaseUrl);
  let release: () => void;
  try {
    release = await lockDataFolder(config.dataFolder);
  } catch (error) {
    if (error instanceof FolderInUseError) return work(await runningDatabaseUrl(config.dataFolder));
    throw error;
  }
  const cluster = await EmbeddedCluster.prepare(config.dataFolder, interrupted);
  const postgres = new Supervised('postgres', (stop) => cluster.start(stop), createLogger('cli', 'warn'));
  try {
    await postgres.start();
    return await work(cluster.url);
  } finally {
    await postgres.stop();
    release();
  }
}

export async function migrateDatabase(): Promise<void> {
  const config = readConfig();
  // A forgotten DATABASE_URL is an error, not a reason to make a new database.
  databaseUrlOf(config);
  const applied = await withDatabase(config, async (url) => {
    await checkServer(url, 1);
    return migrate(await locateInstallation(config, url));
  });
  console.log(
    applied.length > 0 ? applied.map((name) => `Applied ${name}`).join('\n') : 'The database is up to date.',
  );
}
