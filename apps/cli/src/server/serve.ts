import { setTimeout as sleep } from 'node:timers/promises';
import { withNewKeys } from '@powergavel/audit';
import { EmbeddedCluster } from '@powergavel/database';
import { ensureFirstOperator, hasUsedKeys, openInstallation } from '@powergavel/rounds';
import {
  claimPort,
  type Config,
  createLogger,
  hasKeys,
  listenFailure,
  lockDataFolder,
  readConfig,
  writeKeys,
} from '@powergavel/runtime';
import { startService, Supervised } from './supervised';
import { welcome } from './welcome';

/** The API of a `serve` that was killed takes a moment to notice and let go of the port. */
const PORT_PATIENCE_MS = 3_000;

async function waitForPort({ host, port }: Config): Promise<number> {
  for (const deadline = Date.now() + PORT_PATIENCE_MS; ; await sleep(200)) {
    try {
      return await claimPort(host, port);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE' || Date.now() > deadline)
        throw listenFailure(error, host, port);
    }
  }
}

/** Migrates, makes or checks the keys, and returns the operator's key if this start made it. */
async function prepareInstallation(config: Config, databaseUrl: string): Promise<string | undefined> {
  // New keys would not open what the old ones sealed, so they are made only for a database that has had none.
  if (!config.keysSupplied && !hasKeys(config) && !(await hasUsedKeys(databaseUrl)))
    writeKeys(config, withNewKeys());
  const { database } = await openInstallation({ ...config, databaseUrl });
  try {
    return await ensureFirstOperator(database, config.operatorKey);
  } finally {
    await database.$disconnect();
  }
}

export async function serve(): Promise<void> {
  // At a terminal, a line for each request would scroll the address away.
  if (process.stderr.isTTY) process.env.POWERGAVEL_LOG_LEVEL ||= 'warn';
  const config = readConfig();
  const logger = createLogger('serve', config.logLevel);
  const stopAsked = new Promise((resolve) =>
    ['SIGTERM', 'SIGINT', 'SIGHUP'].forEach((name) => process.on(name, resolve)),
  );
  await lockDataFolder(config.dataFolder);
  config.port = await waitForPort(config);

  const cluster = config.databaseUrl ? undefined : await EmbeddedCluster.prepare(config.dataFolder);
  const databaseUrl = cluster?.url ?? (config.databaseUrl as string);
  const env = { ...process.env, DATABASE_URL: databaseUrl, POWERGAVEL_PORT: String(config.port) };
  const postgres = cluster && new Supervised('postgres', () => cluster.start(), 'SIGINT', logger);
  const services = (['api', 'worker'] as const).map(
    (name) => new Supervised(name, () => startService(name, env), 'SIGTERM', logger),
  );
  try {
    await postgres?.start();
    const newOperatorKey = await prepareInstallation(config, databaseUrl);
    await Promise.all(services.map((service) => service.start())).catch((error) => {
      if (newOperatorKey) console.log(`Operator key, shown only this once: ${newOperatorKey}`);
      throw error;
    });
    console.log(welcome(config, newOperatorKey));
    await stopAsked;
  } finally {
    await Promise.all(services.map((service) => service.stop()));
    await postgres?.stop();
  }
}
