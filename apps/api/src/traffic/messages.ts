// What the API's event loop and its threads say to each other.
import type { IncomingHttpHeaders, OutgoingHttpHeaders } from 'node:http';
import { Readable } from 'node:stream';
import type { MessagePort } from 'node:worker_threads';
import type { Identity } from '@powergavel/contracts';
import type { Upload } from '../http/bodies';

/** A request that has been admitted, and whose body has arrived. */
export interface Errand {
  method: 'GET' | 'POST';
  url: string;
  headers: IncomingHttpHeaders;
  caller?: Identity;
  upload?: Pick<Upload, 'bytes' | 'isJson' | 'terms'>;
}

export interface Head {
  status: number;
  headers: OutgoingHttpHeaders;
}

export interface ToThread {
  errand: Errand;
  /** Carries the answer's body. */
  port: MessagePort;
}

/** A thread has no queue of its own, so it asks for workers to be woken. A head of null is a bid in doubt. */
export type FromThread =
  { head: Head | null } | { closeAt: [roundId: string, deadline: Date] } | { settle: [settlementId: string] };

const SLICE_BYTES = 256 * 1024;

/** Each is a copy, since a view would take all the memory under it along. */
async function* slicesOf(body: Readable): AsyncGenerator<Uint8Array> {
  for await (const chunk of body)
    for (let at = 0; at < chunk.length; at += SLICE_BYTES)
      yield new Uint8Array(chunk.subarray(at, at + SLICE_BYTES));
}

/** Sends a chunk each time one is asked for, and null at the end, so that a slow client holds up only its own answer. */
export function sendBody(body: Readable, port: MessagePort): void {
  const chunks = slicesOf(body);
  port.on('close', () => body.destroy());
  port.on('message', () => {
    chunks.next().then(
      ({ done, value }) => port.postMessage(done ? null : value),
      () => port.close(),
    );
  });
}

export function receiveBody(port: MessagePort): Readable {
  let ended = false;
  const body = new Readable({
    read: () => port.postMessage('more'),
    destroy(error, done) {
      port.close();
      done(error);
    },
  });
  port.on('message', (chunk: Uint8Array | null) => {
    ended = chunk === null;
    body.push(chunk);
  });
  port.on('close', () => ended || body.destroy(new Error('an answer was cut short')));
  // Whoever reads it listens too, but it may fail before anyone does.
  return body.on('error', () => undefined);
}
