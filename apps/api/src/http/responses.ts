import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { applyDecorators, HttpCode, StreamableFile } from '@nestjs/common';
import { ApiResponse } from '@nestjs/swagger';
import type { z } from 'zod';

export { Takes } from '../openapi/document';

const CHUNK_LENGTH = 64 * 1024;

export function Returns(schema: z.ZodType, status: number = 200): MethodDecorator {
  return applyDecorators(
    HttpCode(status),
    ApiResponse({ status, description: 'Done', standardSchema: schema }),
  );
}

export function ReturnsCsv(): MethodDecorator {
  return ApiResponse({
    status: 200,
    description: 'A CSV file',
    content: { 'text/csv': { schema: { type: 'string' } } },
  });
}

/** Gathers small parts, and lets other requests have a turn between chunks. */
async function* inChunks(parts: Iterable<string> | AsyncIterable<string>): AsyncIterable<Buffer> {
  let chunk = '';
  for await (const part of parts) {
    chunk += part;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield Buffer.from(chunk);
    chunk = '';
    await nextTurn();
  }
  yield Buffer.from(chunk);
}

/** `fileName` goes into a header, so it is made of ids and never of users' text. */
export function download(
  fileName: string,
  content: string | Iterable<string> | AsyncIterable<string>,
): StreamableFile {
  return new StreamableFile(
    Readable.from(inChunks(typeof content === 'string' ? [content] : content), { objectMode: false }),
    {
      type: `${fileName.endsWith('.csv') ? 'text/csv' : 'application/json'}; charset=utf-8`,
      disposition: `attachment; filename="${fileName}"`,
    },
  );
}
