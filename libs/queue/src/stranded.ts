import type { Queue } from 'bullmq';

const WILL_RUN = ['waiting', 'prioritized', 'delayed', 'active'];

/**
 * Whether a job that the queue still holds will never run. Part of a queue can be lost, as when Redis evicts keys: a job
 * is then in no list, or waits for children that are gone, and its id keeps a new job out.
 */
export async function isStranded(queue: Queue, jobId: string, children: Queue): Promise<boolean> {
  const job = await queue.getJob(jobId);
  if (!job) return false;
  const state = await job.getState();
  if (WILL_RUN.includes(state)) return false;
  // It may just have ended and been removed.
  if (state !== 'waiting-children') return Boolean(await queue.getJob(jobId));
  // One child is enough to look at: those that run leave the list, until only lost ones remain.
  const { unprocessed: [childKey] = [] } = await job.getDependencies();
  if (childKey && WILL_RUN.includes(await children.getJobState(childKey.split(':').pop() as string)))
    return false;
  // Unless that child has ended in the meantime, and was not lost at all.
  const { unprocessed: [stillAwaited] = [] } = await job.getDependencies();
  return stillAwaited === childKey && (await job.getState()) === 'waiting-children';
}
