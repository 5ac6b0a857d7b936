import { InputError, type InputIssue, LIMITS, type Page, type Problem } from '@powergavel/contracts';

export type Query = Record<string, string | number | string[] | undefined>;

/** The server's refusal, or with a status of 0 its silence. */
export class ApiError extends Error {
  constructor(
    message: string,
    readonly status: number,
    readonly issues: InputIssue[] = [],
  ) {
    super(message);
  }

  /** Whether the request may or may not have been carried out, and is worth repeating. */
  get isTransient(): boolean {
    return this.status === 0 || this.status === 429 || this.status >= 500;
  }
}

export function issuesOf(error: unknown): InputIssue[] {
  return error instanceof ApiError || error instanceof InputError ? error.issues : [];
}

function withQuery(path: string, query: Query = {}): string {
  const pairs = Object.entries(query).flatMap(([name, values]) =>
    [values ?? []].flat().map((value) => [name, String(value)]),
  );
  const search = new URLSearchParams(pairs.filter(([, value]) => value !== '')).toString();
  return search ? `${path}?${search}` : path;
}

async function refusalOf(response: Response): Promise<ApiError> {
  const problem: Partial<Problem> = await response.json().catch(() => ({}));
  return new ApiError(
    problem.detail ?? `The server answered ${response.status}.`,
    response.status,
    problem.errors,
  );
}

/** Not `crypto.randomUUID`, which a page served over plain HTTP lacks. */
function randomToken(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}

/** The public API, as one key sees it. */
export class Api {
  /** The Idempotency-Key of each creating request that has had no sure answer yet. */
  private readonly unanswered = new Map<string, string>();

  constructor(
    private readonly apiKey?: string,
    private readonly onKeyRefused?: () => void,
  ) {}

  async get<Answer>(path: string, query?: Query): Promise<Answer> {
    return (await this.request('GET', withQuery(path, query))).json();
  }

  async getAll<Item>(path: string, query?: Query): Promise<Item[]> {
    const items: Item[] = [];
    let cursor: string | undefined;
    do {
      const page: Page<Item> = await this.get(path, { ...query, limit: LIMITS.pageSize, cursor });
      items.push(...page.items);
      cursor = page.nextCursor ?? undefined;
    } while (cursor);
    return items;
  }

  async getFile(path: string): Promise<Blob> {
    return (await this.request('GET', path)).blob();
  }

  /** A request without a body that is safe to repeat as it is. */
  async send(method: 'POST' | 'DELETE', path: string): Promise<void> {
    await this.request(method, path);
  }

  /** Sending the same thing again after a lost answer reuses its key, so nothing is created twice. */
  async create<Answer>(path: string, value?: unknown): Promise<Answer> {
    const body = JSON.stringify(value);
    const attempt = `${path} ${body}`;
    const token = this.unanswered.get(attempt) ?? randomToken();
    this.unanswered.set(attempt, token);
    const headers = { 'Idempotency-Key': token, ...(body && { 'Content-Type': 'application/json' }) };
    try {
      const answer = await (await this.request('POST', path, headers, body)).json();
      this.unanswered.delete(attempt);
      return answer;
    } catch (error) {
      if (error instanceof ApiError && !error.isTransient) this.unanswered.delete(attempt);
      throw error;
    }
  }

  async upload<Answer>(path: string, file: File, query: Query): Promise<Answer> {
    if (file.size > LIMITS.uploadBytes) {
      throw new ApiError(`The file is past the limit of ${LIMITS.uploadBytes / 2 ** 20} MB.`, 413);
    }
    const headers = { 'Content-Type': 'application/octet-stream' };
    return (await this.request('POST', withQuery(path, query), headers, file)).json();
  }

  private async request(
    method: string,
    path: string,
    headers: Record<string, string> = {},
    body?: BodyInit,
  ): Promise<Response> {
    const allHeaders = { ...headers, ...(this.apiKey && { Authorization: `Bearer ${this.apiKey}` }) };
    const response = await fetch(`/v1${path}`, { method, headers: allHeaders, body }).catch(() => {
      throw new ApiError('The server could not be reached. Check that it is running, then try again.', 0);
    });
    if (response.ok) return response;
    if (response.status === 401) this.onKeyRefused?.();
    throw await refusalOf(response);
  }
}
