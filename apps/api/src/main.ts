import 'reflect-metadata';
import { NestFactory } from '@nestjs/core';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyInstance } from 'fastify';
import { Keyring } from '@powergavel/audit';
import { Database } from '@powergavel/database';
import { WorkQueue } from '@powergavel/queue';
import { ClosedAuctions, ensureFirstOperator, openInstallation } from '@powergavel/rounds';
import { createLogger, listenFailure, readConfig, runService } from '@powergavel/runtime';
import { ApiModule } from './api.module';
import { Metrics } from './health/metrics';
import { Gatekeeper } from './http/gatekeeper';
import { serveConsole, serveDocs } from './http/pages';
import { ContractPipe } from './http/parameters';
import { ProblemFilter } from './http/problems';
import { createHttpAdapter } from './http/server';

await runService(async () => {
  const config = readConfig();
  const logger = createLogger('api', config.logLevel);
  const { id: installationId, database, databaseUrl, keyring } = await openInstallation(config);
  const operatorKey = await ensureFirstOperator(database, config.operatorKey);
  if (operatorKey) console.log(`Operator key, shown only this once: ${operatorKey}`);

  const queue = new WorkQueue({ databaseUrl, redisUrl: config.redisUrl, installationId }, logger);
  const gatekeeper = new Gatekeeper(database, config);
  const metrics = new Metrics(database);
  const adapter = createHttpAdapter(config, logger, gatekeeper, metrics);
  const module = ApiModule.using([
    { provide: Database, useValue: database },
    { provide: Keyring, useValue: keyring },
    { provide: WorkQueue, useValue: queue },
    { provide: Gatekeeper, useValue: gatekeeper },
    { provide: Metrics, useValue: metrics },
    { provide: ClosedAuctions, useValue: new ClosedAuctions(database, keyring) },
  ]);
  const app = await NestFactory.create<NestFastifyApplication>(module, adapter, {
    logger: false,
    bodyParser: false,
    abortOnError: false,
  });
  app.useGlobalPipes(new ContractPipe()).useGlobalFilters(new ProblemFilter());
  serveDocs(app, adapter.getInstance<FastifyInstance>());
  await serveConsole(adapter.getInstance<FastifyInstance>());
  await app.init();
  await app.listen(config.port, config.host).catch((error) => {
    throw listenFailure(error, config.host, config.port);
  });

  return async () => {
    // Or a connection with a request in flight would be kept alive after its answer, and hold up the stop.
    app.getHttpServer().keepAliveTimeout = 1;
    await app.close();
    await queue.close();
    await database.$disconnect();
  };
});
