import { setTimeout as sleep } from 'node:timers/promises';
import { type Job, Worker } from 'bullmq';

export const RETRY_MS = 1_000;

/**
 * BullMQ pauses only after a refused connection. After any other error, such as "the database system is starting up" or
 * a full Redis, it would ask for the next job again at once, without end.
 */
export class PatientWorker extends Worker {
  protected override async moveToActive(token: string, name?: string): Promise<Job> {
    try {
      return await super.moveToActive(token, name);
    } catch (error) {
      await sleep(RETRY_MS);
      throw error;
    }
  }
}
