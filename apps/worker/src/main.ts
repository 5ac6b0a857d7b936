import { setTimeout as sleep } from 'node:timers/promises';
import { type Job, WaitingChildrenError } from 'bullmq';
import { ComputePool } from '@powergavel/compute';
import { type Jobs, type QueueName, WorkQueue } from '@powergavel/queue';
import { ClosedAuctions, openInstallation } from '@powergavel/rounds';
import {
  connectionsOf,
  createLogger,
  readConfig,
  readMailConfig,
  runService,
  safeMessage,
} from '@powergavel/runtime';
import { ClearingFlow } from './clearing';
import { closeIfDue } from './closing';
import type { WorkerContext } from './context';
import { DeathCount } from './death-count';
import { Postman } from './mail/postman';
import { jobSeconds, serveMonitor, threadFaults } from './monitor';
import { Presence } from './presence';
import { settle } from './settling';
import { sweep } from './sweep';

/** How long the jobs in hand get to finish. They are then given up, so that no worker has to wait for their locks. */
const FINISH_PATIENCE_MS = 4_000;

await runService(async () => {
  const config = readConfig();
  const mail = readMailConfig();
  const logger = createLogger('worker', config.logLevel);
  const installation = await openInstallation(config, 'worker');
  const { id: installationId, database, databaseUrl, keyring } = installation;
  const connections = connectionsOf(config, 'worker').queue;
  const queue = await WorkQueue.open(
    { databaseUrl, redisUrl: config.redisUrl, installationId, connections },
    logger,
  );
  const presence = new Presence(database);
  const monitor = config.workerPort
    ? await serveMonitor(config.host, config.workerPort, presence)
    : undefined;
  // Before any job, or the first steps would look like those of a worker that has died.
  await presence.beat();
  // Searches run in threads, so this event loop is free to renew the jobs' locks however long they take.
  const pool = new ComputePool({
    threads: config.threads,
    lowPriority: true,
    hangMs: config.hangMs,
    onFault(error) {
      threadFaults.inc({ cause: error.kind });
      logger.warn({ error }, 'a thread failed, and is replaced');
    },
  });
  const stopping = new AbortController();
  const context: WorkerContext = {
    ...installation,
    queue,
    pool,
    logger,
    presence,
    deaths: new DeathCount(database, presence.workerId),
    auctions: new ClosedAuctions(database, keyring),
    stopping: stopping.signal,
  };

  function work<Name extends QueueName>(
    name: Name,
    concurrency: number,
    run: (job: Job<Jobs[Name]>, token: string) => Promise<void>,
  ): void {
    queue.work(name, { concurrency, lockMs: config.jobLockMs }, async (job, token) => {
      const finish = jobSeconds.startTimer({ queue: name });
      try {
        await run(job, token as string);
        finish({ result: 'done' });
      } catch (error) {
        if (error instanceof WaitingChildrenError) throw error;
        finish({ result: 'failed' });
        const about = { queue: name, jobId: job.id };
        if (stopping.signal.aborted) logger.info(about, 'a job is left for the next worker');
        else logger.warn({ ...about, error }, 'a job failed; the sweep will queue it again');
        // BullMQ stores the message and the stack with the job.
        throw new Error(safeMessage(error), { cause: error });
      }
    });
  }

  const flow = new ClearingFlow(context);
  work('close', 2, ({ data }) => closeIfDue(context, data.roundId));
  work('clear', 2, (job, token) => flow.advance(job, token));
  work('piece', config.threads, ({ data }) => flow.runPiece(data));
  work('settle', Math.ceil(config.threads / 2), ({ data }) => settle(context, data.settlementId));
  const sweeping = sweep(context);
  const mailing = mail && new Postman(context, mail).run();
  logger.info({ queue: config.redisUrl ? 'Redis' : 'PostgreSQL', threads: config.threads }, 'worker ready');

  return async () => {
    stopping.abort();
    monitor?.close();
    const finished = queue.close();
    // A mail in hand is still owed, so a silent SMTP server need not hold up the stop.
    const mailed = Promise.race([mailing, sleep(FINISH_PATIENCE_MS)]);
    await Promise.race([finished, sleep(FINISH_PATIENCE_MS)]);
    await pool.close();
    await Promise.all([finished, sweeping, mailed]);
    await presence.leave();
    await database.$disconnect();
  };
});
