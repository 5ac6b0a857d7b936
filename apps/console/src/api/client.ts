import { type ApiClient, ApiError, createClient } from '@powergavel/client';
import { InputError, type InputIssue, LIMITS } from '@powergavel/contracts';

export function issuesOf(error: unknown): InputIssue[] {
  return error instanceof ApiError || error instanceof InputError ? error.issues : [];
}

/** The parameters of a route about one round. */
export function ofRound({ id }: { id: string }): { params: { path: { id: string } } } {
  return { params: { path: { id } } };
}

/** The same, for an answer that is saved and not read. */
export function fileOfRound(round: { id: string }): ReturnType<typeof ofRound> & { parseAs: 'blob' } {
  return { ...ofRound(round), parseAs: 'blob' };
}

/** Refuses a file that is too large before it is sent, rather than after. */
export function sendable(file: File): File {
  if (file.size <= LIMITS.uploadBytes) return file;
  throw new ApiError(`The file is past the limit of ${LIMITS.uploadBytes / (1024 * 1024)} MB.`, 413);
}

/** Not `crypto.randomUUID`, which a page served over plain HTTP lacks. */
function randomToken(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}

/** Sending the same thing again after a lost answer reuses its Idempotency-Key, so nothing is created twice. */
function withIdempotency(): (request: Request) => Promise<Response> {
  const unanswered = new Map<string, string>();
  return async (request) => {
    const isUpload = request.headers.get('Content-Type') === 'application/octet-stream';
    if (request.method !== 'POST' || isUpload) return fetch(request);
    const attempt = `${request.url} ${await request.clone().text()}`;
    const token = unanswered.get(attempt) ?? randomToken();
    unanswered.set(attempt, token);
    request.headers.set('Idempotency-Key', token);
    const response = await fetch(request);
    // An answer that breaks off is as good as lost.
    await response.clone().arrayBuffer();
    if (!new ApiError('', response.status).isTransient) unanswered.delete(attempt);
    return response;
  };
}

/** The public API, as one key sees it. */
export function connect(key?: string, onKeyRefused?: () => void): ApiClient {
  const api = createClient({ url: location.origin, key, fetch: withIdempotency() });
  api.use({ onResponse: ({ response }) => void (response.status === 401 && onKeyRefused?.()) });
  return api;
}
