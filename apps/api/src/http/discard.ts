import type { Readable } from 'node:stream';

/** Between two chunks, of about 64 kB each, of all the refused bodies together. */
const REST_MS = 1;

const waiting: Readable[] = [];
let timer: NodeJS.Timeout | undefined;

function resumeNext(): void {
  let next = waiting.shift();
  while (next?.destroyed) next = waiting.shift();
  next?.resume();
  timer = next && setTimeout(resumeNext, REST_MS).unref();
}

/**
 * Reads what is left of a refused body and drops it, or a client that is still sending would never get to read the
 * answer. Such bodies hold no account's turn, so they take turns here: at full speed they would fill the event loop.
 */
export function discard(body: Readable): void {
  body.on('data', () => {
    waiting.push(body.pause());
    timer ??= setTimeout(resumeNext, REST_MS).unref();
  });
  body.resume();
}
