import type { FastifyInstance, FastifyRequest } from 'fastify';
import { InputError, LIMITS } from '@powergavel/contracts';
import { readJson } from '@powergavel/importers';

export const SMALL_BODY_BYTES = 64 * 1024;
/** Room for a multipart form's own lines around a file of the full size. */
const FORM_OVERHEAD_BYTES = 64 * 1024;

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
const refuse = (field: string, message: string): InputError => new InputError([{ field, message }]);

async function readForm(body: Buffer, contentType: string): Promise<Upload> {
  const form = await new Response(body, { headers: { 'Content-Type': contentType } }).formData().catch(() => {
    throw refuse('body', 'is not a well-formed multipart form');
  });
  const parts = new Map<string, Uint8Array>();
  for (const [name, value] of form) {
    if (name !== 'file' && name !== 'terms')
      throw refuse(name.slice(0, 100), 'is not a known part; send `file`, with options in the query');
    if (parts.has(name)) throw refuse(name, 'is given twice');
    parts.set(
      name,
      typeof value === 'string' ? Buffer.from(value) : new Uint8Array(await value.arrayBuffer()),
    );
  }
  const file = parts.get('file');
  if (!file) throw refuse('file', 'is required');
  return new Upload(file, false, parts.get('terms'));
}

async function readBody(request: FastifyRequest, body: Buffer): Promise<unknown> {
  if (request.is404) return undefined;
  if (!request.routeOptions.config.upload) return parseJson(body);
  const contentType = request.headers['content-type'] ?? '';
  const upload = /^multipart\/form-data/i.test(contentType)
    ? await readForm(body, contentType)
    : new Upload(body, /json/i.test(contentType) || /^\s*\{/.test(body.toString('utf8', 0, 100)));
  if (upload.bytes.length > LIMITS.uploadBytes) throw tooLarge();
  return upload;
}

/** Bodies are read by what the route takes, whatever their label: curl calls everything a form. */
export function installBodyParsing(fastify: FastifyInstance): void {
  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser('*', { parseAs: 'buffer' }, readBody);
  fastify.addHook('onRoute', (route) => {
    route.bodyLimit = route.config?.upload ? LIMITS.uploadBytes + FORM_OVERHEAD_BYTES : SMALL_BODY_BYTES;
  });
}
