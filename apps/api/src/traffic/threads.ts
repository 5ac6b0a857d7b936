import type { Readable } from 'node:stream';
import { MessageChannel, Worker } from 'node:worker_threads';
import type { KeyFile } from '@powergavel/audit';
import { InputError } from '@powergavel/contracts';
import type { WorkQueue } from '@powergavel/queue';
import { type Errand, type FromThread, type Head, receiveBody, type ToThread } from './messages';
import { Turns } from './turns';

const HEAP_LIMIT_MB = 1024;
/** An idle thread is kept this long, with its caches and compiled code. */
const IDLE_MS = 300_000;
/** An account gets one thread at a time, so with two it can never take them all. */
const THREADS = 2;

/** A thread ended, or gave no answer. What its request had stored by then is not known. */
export class ErrandLost extends Error {}

export interface ThreadSettings {
  databaseUrl: string;
  /** As the API read them at its start: the file may have gained keys since, which the API could not open. */
  keys: KeyFile;
  lowPriority: boolean;
}

export type Answer = Head & { body: Readable };

/** A body is handed over, not copied. */
function memoryOf({ upload }: Errand): ArrayBuffer[] {
  return [upload?.bytes, upload?.terms].flatMap((part) => (part?.length ? (part.buffer as ArrayBuffer) : []));
}

function explainLoss(cause: NodeJS.ErrnoException, { upload }: Errand): Error {
  if (cause.code !== 'ERR_WORKER_OUT_OF_MEMORY' || !upload) return new ErrandLost(cause.message, { cause });
  const message = `needs more than the limit of ${HEAP_LIMIT_MB} MB of memory to read`;
  return new InputError([{ field: 'file', message }]);
}

/** A copy of the API on a thread. It handles one request at a time, while earlier answers may still be flowing. */
class ApiThread {
  isAlive = true;
  private readonly worker: Worker;
  private inHand?: { resolve(head: Head): void; reject(error: Error): void };
  private unfinished = 0;
  private idle?: NodeJS.Timeout;

  constructor(settings: ThreadSettings, queue: WorkQueue) {
    this.worker = new Worker(new URL('./api-thread.js', import.meta.url), {
      workerData: settings,
      resourceLimits: { maxOldGenerationSizeMb: HEAP_LIMIT_MB },
    });
    this.worker.on('message', (message: FromThread) => {
      if ('closeAt' in message) void queue.closeAt(...message.closeAt);
      else if ('settle' in message) void queue.settle(...message.settle);
      else if (message.head) this.inHand?.resolve(message.head);
      else this.inHand?.reject(new Error('a thread gave no answer'));
    });
    const end = (error: Error): void => {
      this.isAlive = false;
      this.inHand?.reject(error);
    };
    this.worker.on('error', end).on('exit', () => end(new Error('a thread ended')));
  }

  get isFree(): boolean {
    return !this.inHand;
  }

  async run(errand: Errand): Promise<Answer> {
    const { port1, port2: port } = new MessageChannel();
    const body = receiveBody(port1);
    this.keepUntilClosed(body);
    try {
      const head = await new Promise<Head>((resolve, reject) => {
        this.inHand = { resolve, reject };
        this.worker.postMessage({ errand, port } satisfies ToThread, [port, ...memoryOf(errand)]);
      });
      return { ...head, body };
    } catch (error) {
      body.destroy();
      throw explainLoss(error as Error, errand);
    } finally {
      this.inHand = undefined;
    }
  }

  async stop(): Promise<void> {
    this.isAlive = false;
    await this.worker.terminate();
  }

  private keepUntilClosed(body: Readable): void {
    clearTimeout(this.idle);
    this.unfinished++;
    body.on('close', () => {
      if (--this.unfinished === 0) this.idle = setTimeout(() => void this.stop(), IDLE_MS).unref();
    });
  }
}

/** Threads of bounded memory, started when needed, so that a heavy request neither stalls nor sinks the API. */
export class Threads {
  private threads: ApiThread[] = [];
  // The line is bounded before this, where requests wait for room.
  private readonly turns = new Turns('large requests', { each: 1, inAll: THREADS, longestLine: Infinity });

  constructor(
    private readonly settings: ThreadSettings,
    private readonly queue: WorkQueue,
  ) {}

  run(account: string, errand: Errand): Promise<Answer> {
    return this.turns.run(account, () => this.freeThread().run(errand));
  }

  async stop(): Promise<void> {
    await Promise.all(this.threads.map((thread) => thread.stop()));
  }

  private freeThread(): ApiThread {
    this.threads = this.threads.filter((thread) => thread.isAlive);
    const free = this.threads.find((thread) => thread.isFree);
    if (free) return free;
    const started = new ApiThread(this.settings, this.queue);
    this.threads.push(started);
    return started;
  }
}
