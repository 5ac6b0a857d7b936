import { Piscina } from 'piscina';
import { type Patience, watchForHang } from './hang-watch';
import type { Message, Reply, ThreadData } from './tasks';
import { usageOf } from './thread-usage';

const OUT_OF_MEMORY = /out of memory|\bOOM\b|enlarge memory|bad_alloc|allocation failed|could not allocate/i;

/** Why a thread is of no further use. The message is fit for a round's `failure`. */
export class ThreadFault extends Error {
  constructor(
    readonly kind: 'hung' | 'out-of-memory' | 'error',
    message: string,
    cause?: unknown,
  ) {
    super(message, { cause });
    // The log gives an error's stack, and the one that matters is the thread's.
    this.stack = (cause as Error | undefined)?.stack ?? this.stack;
  }
}

/** WebAssembly may throw anything, a bare number included. */
function faultOf(thrown: unknown): ThreadFault {
  const { name, message, cause } = (thrown ?? {}) as Partial<Error>;
  const firstMessage = (cause as Error | undefined)?.message ?? message;
  if (OUT_OF_MEMORY.test(firstMessage ?? ''))
    return new ThreadFault('out-of-memory', `the computation ran out of memory (${firstMessage})`, thrown);
  if (!message || name === 'RuntimeError' || message.startsWith('Aborted('))
    return new ThreadFault('error', `the solver aborted (${message || 'it gave no cause'})`, thrown);
  return new ThreadFault('error', message, thrown);
}

/** One thread. It has a Piscina to itself, since a shared one cannot be told which thread to watch or to end. */
export class WatchedThread {
  private readonly systemId = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private readonly piscina: Piscina<Message, Reply>;

  constructor(filename: string, lowPriority: boolean) {
    const workerData: ThreadData = { lowPriority, systemId: this.systemId };
    this.piscina = new Piscina({ filename, minThreads: 1, maxThreads: 1, workerData });
    // A thread that dies between tasks is replaced, but an error unheard would end the process.
    this.piscina.on('error', () => undefined);
  }

  /** Rejects with a ThreadFault. Without `patience` it waits for ever. */
  run(message: Message, patience?: Patience): Promise<Reply> {
    let endWatch: (() => void) | undefined;
    return new Promise<Reply>((resolve, reject) => {
      const onHang = (cause: string): void =>
        reject(new ThreadFault('hung', `the computation hung: ${cause}`));
      endWatch = patience && watchForHang(() => usageOf(Atomics.load(this.systemId, 0)), patience, onHang);
      // Piscina takes a task that throws 0 or null for one that has answered.
      this.piscina.run(message).then(
        (reply) => (reply ? resolve(reply) : reject(faultOf(reply))),
        (thrown) => reject(faultOf(thrown)),
      );
    }).finally(() => endWatch?.());
  }

  /** Ends it at once, and frees its memory. Its task is rejected. */
  end(): Promise<void> {
    return this.piscina.destroy();
  }
}
