import { setImmediate as nextTurn } from 'node:timers/promises';
import { Busboy, type BusboyInstance } from '@fastify/busboy';
import { InputError } from '@powergavel/contracts';
import { ByteSink } from './byte-sink';

const PART_NAMES = ['file', 'terms'];
/** The parser gets this much at a time, so that no form keeps the event loop for long. */
const SLICE_BYTES = 16 * 1024;

const refusal = (field: string, message: string): InputError => new InputError([{ field, message }]);
const malformed = (): InputError => refusal('body', 'is not a well-formed multipart form');

function openParser(contentType: string): BusboyInstance {
  try {
    return Busboy({
      headers: { 'content-type': contentType },
      isPartAFile: () => true,
      // One more than is allowed, so that the part at fault can be named.
      limits: { parts: PART_NAMES.length + 1, headerPairs: 20, headerSize: 8 * 1024 },
    });
  } catch {
    throw malformed();
  }
}

/** Reads a multipart form as it arrives, and stops at its first fault. */
export async function readForm(
  body: AsyncIterable<Buffer>,
  contentType: string,
  mostBytes: number,
): Promise<{ file: Buffer; terms?: Buffer }> {
  const parser = openParser(contentType);
  const parts = new Map<string, ByteSink>();
  let fault: InputError | undefined;
  const ended = new Promise<void>((resolve) => {
    const stop = (error: InputError): void => {
      fault ??= error;
      resolve();
    };
    parser.on('file', (name: string | undefined = 'body', part) => {
      part.on('error', () => stop(malformed()));
      if (!PART_NAMES.includes(name))
        stop(refusal(name.slice(0, 100), 'is not a known part; send `file`, with options in the query'));
      if (parts.has(name)) stop(refusal(name, 'is given twice'));
      if (fault) return;
      const sink = new ByteSink(mostBytes);
      parts.set(name, sink);
      part.on('data', (chunk: Buffer) => sink.add(chunk));
    });
    parser.on('partsLimit', () => stop(refusal('body', `is past the limit of ${PART_NAMES.length} parts`)));
    parser.on('error', () => stop(malformed())).on('finish', resolve);
  });

  for await (const chunk of body) {
    for (let at = 0; at < chunk.length; at += SLICE_BYTES) {
      parser.write(chunk.subarray(at, at + SLICE_BYTES));
      await nextTurn();
      if (fault) throw fault;
    }
  }
  parser.end();
  // All the input is in memory by now. A parser that still waits has met a part that never ends.
  const stuck = setTimeout(() => parser.emit('error', malformed()), 1_000);
  await ended;
  clearTimeout(stuck);
  if (fault) throw fault;
  const [file, terms] = PART_NAMES.map((name) => parts.get(name));
  if (!file) throw refusal('file', 'is required');
  return { file: file.bytes, terms: terms?.bytes };
}
