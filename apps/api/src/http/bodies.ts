import type { IncomingMessage } from 'node:http';
import { LIMITS } from '@powergavel/contracts';
import { readJson } from '@powergavel/importers';
import { ByteSink } from './byte-sink';
import { readForm } from './forms';

export const SMALL_BODY_BYTES = 64 * 1024;
/** With room for a multipart form's own lines around a file of the full size. */
const LARGE_BODY_BYTES = LIMITS.uploadBytes + 64 * 1024;

export const BODY_LIMITS_TEXT = '32 MB for rounds, settlements, many bids and files, and 64 kB elsewhere';

/** The body of a route that takes JSON or a file. */
export class Upload {
  constructor(
    readonly bytes: Uint8Array,
    /** Sent as the body itself, and labelled as JSON or beginning as a JSON object does. */
    readonly isJson: boolean,
    /** The `terms` part of a multipart form. */
    readonly terms?: Uint8Array,
  ) {}

  static readonly EMPTY = new Upload(new Uint8Array(), true);

  json(): unknown {
    return parseJson(this.bytes);
  }
}

export function parseJson(bytes: Uint8Array): unknown {
  return bytes.length === 0 ? undefined : readJson(bytes);
}

const tooLarge = (): Error => Object.assign(new Error('too large'), { statusCode: 413 });
const cutShort = (): Error => Object.assign(new Error('cut short'), { statusCode: 400 });

/** The first chunks of a body: all of a small one. */
export interface BodyStart {
  chunks: Buffer[];
  size: number;
  isWhole: boolean;
}

/** Reads no further than it takes to know that a body is not small. The rest stays with its sender. */
export function readBodyStart(request: IncomingMessage, isUpload: boolean): Promise<BodyStart> {
  const limit = isUpload ? LARGE_BODY_BYTES : SMALL_BODY_BYTES;
  return new Promise((resolve, reject) => {
    if (Number(request.headers['content-length']) > limit) return reject(tooLarge());
    if (request.destroyed) return reject(cutShort());
    const start: BodyStart = { chunks: [], size: 0, isWhole: false };
    const onData = (chunk: Buffer): void => {
      start.chunks.push(chunk);
      if ((start.size += chunk.length) <= SMALL_BODY_BYTES) return;
      request.off('data', onData).pause();
      if (isUpload) resolve(start);
      else reject(tooLarge());
    };
    request.on('data', onData);
    request.on('end', () => resolve({ ...start, isWhole: true }));
    request.on('error', () => reject(cutShort()));
  });
}

async function* wholeBody(request: IncomingMessage, start: BodyStart): AsyncIterable<Buffer> {
  yield* start.chunks;
  if (start.isWhole) return;
  let { size } = start;
  try {
    // The connection must outlive a refusal, to carry it.
    for await (const chunk of request.iterator({ destroyOnReturn: false })) {
      if ((size += chunk.length) > LARGE_BODY_BYTES) throw tooLarge();
      yield chunk;
    }
  } catch (error) {
    throw request.destroyed ? cutShort() : error;
  }
}

async function readPlain(
  body: AsyncIterable<Buffer>,
  contentType: string,
  mostBytes: number,
): Promise<Upload> {
  const sink = new ByteSink(mostBytes);
  for await (const chunk of body) sink.add(chunk);
  const { bytes } = sink;
  if (bytes.length === 0 && !contentType) return Upload.EMPTY;
  return new Upload(bytes, /json/i.test(contentType) || /^\s*\{/.test(bytes.toString('utf8', 0, 100)));
}

/** Bodies are read by what the route takes, whatever their label: curl calls everything a form. */
export async function readUpload(request: IncomingMessage, start: BodyStart): Promise<Upload> {
  const contentType = request.headers['content-type'] ?? '';
  const body = wholeBody(request, start);
  const mostBytes = start.isWhole
    ? start.size
    : Number(request.headers['content-length'] ?? LARGE_BODY_BYTES);
  const upload = /^multipart\/form-data/i.test(contentType)
    ? await readForm(body, contentType, mostBytes).then(({ file, terms }) => new Upload(file, false, terms))
    : await readPlain(body, contentType, mostBytes);
  if (upload.bytes.length > LIMITS.uploadBytes) throw tooLarge();
  return upload;
}
