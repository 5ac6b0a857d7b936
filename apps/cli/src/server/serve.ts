import { setTimeout as sleep } from 'node:timers/promises';
import { withNewKeys } from '@powergavel/audit';
import { checkServer, EmbeddedCluster } from '@powergavel/database';
import { setUpQueueTables } from '@powergavel/queue';
import { ensureFirstOperator, hasUsedKeys, locateInstallation, openLocated } from '@powergavel/rounds';
import {
  claimPort,
  type Config,
  createLogger,
  hasKeys,
  listenFailure,
  lockDataFolder,
  type Part,
  readConfig,
  refuseFolderInUse,
  totalConnections,
  writeKeys,
} from '@powergavel/runtime';
import { StopRequest } from './stop-request';
import { service, Supervised } from './supervised';
import { welcome } from './welcome';

const PARTS: Part[] = ['api', 'worker'];
/** For each part's tables. The embedded database has more to spare than the defaults count on. */
const EMBEDDED_CONNECTIONS = '10';

/** The API of a `serve` that was killed takes a moment to notice and let go of the port. */
const PORT_PATIENCE_MS = 3_000;

async function waitForPort({ host, port, dataFolder }: Config): Promise<number> {
  for (const deadline = Date.now() + PORT_PATIENCE_MS; ; await sleep(200)) {
    try {
      return await claimPort(host, port);
    } catch (error) {
      // The likeliest holder of the port is a server on the same folder, and then the port is not the trouble.
      await refuseFolderInUse(dataFolder);
      if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE' || Date.now() > deadline)
        throw listenFailure(error, host, port);
    }
  }
}

/** Checks and migrates the database, and makes or checks the keys. Returns the operator's key if this start made it. */
async function prepareInstallation(
  config: Config,
  url: string,
): Promise<{ databaseUrl: string; newOperatorKey?: string }> {
  await checkServer(url, totalConnections(config, PARTS));
  const databaseUrl = await locateInstallation(config, url);
  // New keys would not open what the old ones sealed, so they are made only for a database that has had none.
  if (!config.keysSupplied && !hasKeys(config) && !(await hasUsedKeys(databaseUrl)))
    writeKeys(config, withNewKeys());
  const { database } = await openLocated(config, databaseUrl);
  try {
    if (!config.redisUrl) await setUpQueueTables(databaseUrl);
    return { databaseUrl, newOperatorKey: await ensureFirstOperator(database, config.operatorKey) };
  } finally {
    await database.$disconnect();
  }
}

async function runUntilStopped(config: Config, stop: StopRequest): Promise<void> {
  const logger = createLogger('serve', config.logLevel);
  config.port = await stop.cutsShort(() => waitForPort(config));
  await lockDataFolder(config.dataFolder, { holdsDatabase: !config.databaseUrl });

  const cluster = config.databaseUrl
    ? undefined
    : await EmbeddedCluster.prepare(config.dataFolder, stop.signal);
  const postgres = cluster && new Supervised('postgres', (signal) => cluster.start(signal), logger);
  let services: Supervised[] = [];
  try {
    await stop.cutsShort(async () => postgres?.start());
    const { databaseUrl, newOperatorKey } = await stop.cutsShort(() =>
      prepareInstallation(config, cluster?.url ?? (config.databaseUrl as string)),
    );
    const env = { ...process.env, DATABASE_URL: databaseUrl, POWERGAVEL_PORT: String(config.port) };
    services = PARTS.map((name) => new Supervised(name, service(name, env, config.hangMs, logger), logger));
    await stop
      .cutsShort(() => Promise.all(services.map((part) => part.start())))
      .catch((error) => {
        if (newOperatorKey) console.log(`Operator key, shown only this once: ${newOperatorKey}`);
        throw error;
      });
    console.log(welcome(config, newOperatorKey));
    await stop.made;
  } finally {
    await Promise.all(services.map((part) => part.stop()));
    await postgres?.stop();
  }
}

export async function serve(): Promise<void> {
  // At a terminal, a line for each request would scroll the address away.
  if (process.stderr.isTTY) process.env.POWERGAVEL_LOG_LEVEL ||= 'warn';
  if (!process.env.DATABASE_URL) process.env.POWERGAVEL_DATABASE_CONNECTIONS ||= EMBEDDED_CONNECTIONS;
  const stop = new StopRequest();
  try {
    await runUntilStopped(readConfig(), stop);
  } catch (error) {
    if (!stop.signal.aborted) throw error;
    // Every child has ended, but the step that was given up may still be waiting for a database.
    process.exit(0);
  }
}
