import 'reflect-metadata';
import type { FastifyInstance } from 'fastify';
import { WorkQueue } from '@powergavel/queue';
import { ensureFirstOperator, openInstallation } from '@powergavel/rounds';
import {
  connectionsOf,
  createLogger,
  listenFailure,
  readConfig,
  readKeys,
  runService,
} from '@powergavel/runtime';
import { createApplication } from './application';
import { Metrics } from './health/metrics';
import { Gatekeeper } from './http/gatekeeper';
import { serveConsole, serveDocs } from './http/pages';
import { createHttpAdapter, installHooks } from './http/server';
import { Traffic } from './traffic/traffic';

await runService(async () => {
  const config = readConfig();
  const logger = createLogger('api', config.logLevel);
  const { id: installationId, database, databaseUrl, keyring } = await openInstallation(config, 'api');
  const operatorKey = await ensureFirstOperator(database, config.operatorKey);
  if (operatorKey) console.log(`Operator key, shown only this once: ${operatorKey}`);

  const connections = connectionsOf(config, 'api').queue;
  const queue = await WorkQueue.open(
    { databaseUrl, redisUrl: config.redisUrl, installationId, connections },
    logger,
  );
  const gatekeeper = new Gatekeeper(database, config);
  const metrics = new Metrics(database);
  const traffic = new Traffic(database, { databaseUrl, keys: readKeys(config).file }, queue);
  const adapter = createHttpAdapter(config, logger);
  const fastify = adapter.getInstance<FastifyInstance>();
  installHooks(fastify, gatekeeper, metrics);
  traffic.govern(fastify);
  const app = await createApplication(adapter, { database, keyring, queue, gatekeeper, metrics });
  serveDocs(app, fastify);
  await serveConsole(fastify);
  await app.init();
  await app.listen(config.port, config.host).catch((error) => {
    throw listenFailure(error, config.host, config.port);
  });

  return async () => {
    // Or a connection with a request in flight would be kept alive after its answer, and hold up the stop.
    app.getHttpServer().keepAliveTimeout = 1;
    await app.close();
    await traffic.stop();
    await queue.close();
    await database.$disconnect();
  };
});
