import { constants, setPriority } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { workerData } from 'piscina';
import { InputError } from '@powergavel/contracts';
import { type Clearer, createClearer, settle } from '@powergavel/mechanism';
import { type Answers, type Message, readAuction, type Reply, type ThreadData } from './tasks';
import { ownThreadId } from './thread-usage';

/** Rounds interleave, and a fleet's tables take a while to build and tens of megabytes to keep. */
const CLEARERS_KEPT = 3;

const clearers = new Map<string, Clearer>();

const { lowPriority, systemId } = workerData as ThreadData;
Atomics.store(systemId, 0, ownThreadId());

// Only on Linux is a priority the thread's own. Elsewhere this would slow the whole process.
if (lowPriority && process.platform === 'linux') setPriority(constants.priority.PRIORITY_BELOW_NORMAL);

// On a large machine V8 lets a heap grow to four times what it holds before collecting it, and each thread has one.
setFlagsFromString('--heap-growing-percent=30');

function clearerFor({ auction, rule }: Message): Clearer {
  const id = `${rule} ${auction.hash}`;
  const clearer = clearers.get(id) ?? createClearer(readAuction(auction), rule);
  // A Map keeps its order, so the first entry is the one least recently used.
  clearers.delete(id);
  clearers.set(id, clearer);
  if (clearers.size > CLEARERS_KEPT) clearers.delete(clearers.keys().next().value!);
  return clearer;
}

async function preparedClearerFor(message: Message): Promise<Clearer> {
  const clearer = clearerFor(message);
  await clearer.prepare?.();
  return clearer;
}

async function perform(message: Message): Promise<Answers[keyof Answers]> {
  const { task } = message;
  switch (task.name) {
    case 'pending':
      return clearerFor(message).pending(task.results);
    case 'run':
      return (await preparedClearerFor(message)).run(task.key, task.needed);
    case 'finish':
      return (await preparedClearerFor(message)).finish(task.results);
    case 'outcome': {
      const clearer = await preparedClearerFor(message);
      return clearer.outcome?.(task.results) ?? clearer.finish(task.results).outcome;
    }
    case 'settle':
      return settle(readAuction(message.auction), task.clearing, task.request);
  }
}

export default async function reply(message: Message): Promise<Reply> {
  try {
    return { answer: await perform(message) };
  } catch (error) {
    if (error instanceof InputError) return { issues: error.issues };
    throw error;
  }
}
