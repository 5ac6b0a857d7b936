import createFetchClient, { type Client } from 'openapi-fetch';
import { ApiError } from './answers';
import type { components, paths } from './schema.generated';

/** The API's routes, as the OpenAPI document has them. */
export type ApiPaths = paths;
/** The API's named schemas, such as `ApiSchemas['Round']`. */
export type ApiSchemas = components['schemas'];
export type ApiClient = Client<ApiPaths>;

export interface ClientOptions {
  /** The server's address, without `/v1`. */
  url: string;
  /** An API key. A few routes need none. */
  key?: string;
  /** In place of the global `fetch`: to add a time limit, say. */
  fetch?: (request: Request) => Promise<Response>;
}

/** A file goes as it is, an object that holds a `file` as a form, and anything else as JSON. */
function serialize(body: unknown): Blob | FormData | string {
  if (body instanceof Blob) return body;
  if (!((body as { file?: unknown } | null)?.file instanceof Blob)) return JSON.stringify(body);
  const form = new FormData();
  for (const [name, part] of Object.entries(body as Record<string, Blob | string>)) form.set(name, part);
  return form;
}

/** openapi-fetch labels every body but a form as JSON. */
class FileAwareRequest extends Request {
  constructor(...[url, init]: ConstructorParameters<typeof Request>) {
    super(url, init);
    if (init?.body instanceof Blob) this.headers.set('Content-Type', 'application/octet-stream');
  }
}

/** A client whose paths, parameters, bodies and answers are all typed. */
export function createClient({
  url,
  key,
  fetch: send = (request) => fetch(request),
}: ClientOptions): ApiClient {
  // `fetch` would refuse it too, but in words that quote the key.
  if (key !== undefined && !/^[!-~]+$/.test(key))
    throw new ApiError('The API key must be printable ASCII, with no space or line break.', 401);
  return createFetchClient<ApiPaths>({
    baseUrl: url.replace(/\/+$/, ''),
    headers: key === undefined ? {} : { Authorization: `Bearer ${key}` },
    bodySerializer: serialize,
    Request: FileAwareRequest,
    // The API never redirects, and a bid must not follow one to another host.
    redirect: 'manual',
    fetch: send,
  });
}
