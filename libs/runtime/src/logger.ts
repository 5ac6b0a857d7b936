import { destination, type Logger, pino, stdTimeFunctions } from 'pino';

export type { Logger };

const MAX_BUFFERED_BYTES = 16 * 1024 * 1024;

/** What may be said of an error. Prisma's messages quote the data of the query, so of those only the code is. */
export function safeMessage(error: unknown): string {
  if (!(error instanceof Error)) return 'unknown error';
  const { name, message, code } = error as NodeJS.ErrnoException;
  return name.startsWith('Prisma') ? `database error ${code ?? name}` : message || (code ?? name);
}

function describeError(error: unknown): object {
  const frames =
    error instanceof Error ? error.stack?.split('\n').filter((line) => /^\s+at /.test(line)) : undefined;
  return { message: safeMessage(error), stack: frames?.map((frame) => frame.trim()) };
}

/** JSON lines on standard error. Pass an error as `error`: nothing else of it is written. */
export function createLogger(name: string, level: string): Logger {
  return pino(
    {
      name,
      level,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { error: describeError },
    },
    // Written in batches and without waiting: neither the log nor a slow reader of it may hold up bids.
    destination({ dest: 2, sync: false, minLength: 8192, periodicFlush: 50, maxLength: MAX_BUFFERED_BYTES }),
  );
}
