import { NestFactory } from '@nestjs/core';
import type { FastifyAdapter, NestFastifyApplication } from '@nestjs/platform-fastify';
import { Keyring } from '@powergavel/audit';
import { Database } from '@powergavel/database';
import { WorkQueue } from '@powergavel/queue';
import { ClosedAuctions } from '@powergavel/rounds';
import { ApiModule } from './api.module';
import { Metrics } from './health/metrics';
import { Gatekeeper } from './http/gatekeeper';
import { ContractPipe } from './http/parameters';
import { ProblemFilter } from './http/problems';

/** What is set up before Nest. A thread gets only what the routes that it answers need. */
export interface Parts {
  database: Database;
  keyring: Keyring;
  queue: Pick<WorkQueue, 'closeAt' | 'settle'>;
  gatekeeper: Gatekeeper;
  metrics?: Metrics;
}

/** The API's routes, for its event loop or for one of its threads. */
export async function createApplication(
  adapter: FastifyAdapter,
  { database, keyring, queue, gatekeeper, metrics }: Parts,
): Promise<NestFastifyApplication> {
  const module = ApiModule.using([
    { provide: Database, useValue: database },
    { provide: Keyring, useValue: keyring },
    { provide: WorkQueue, useValue: queue },
    { provide: Gatekeeper, useValue: gatekeeper },
    { provide: Metrics, useValue: metrics ?? null },
    { provide: ClosedAuctions, useValue: new ClosedAuctions(database, keyring) },
  ]);
  const application = await NestFactory.create<NestFastifyApplication>(module, adapter, {
    logger: false,
    bodyParser: false,
    abortOnError: false,
  });
  return application.useGlobalPipes(new ContractPipe()).useGlobalFilters(new ProblemFilter());
}
