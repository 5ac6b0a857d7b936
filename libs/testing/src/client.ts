import { eventually } from './waiting';

export interface Answer {
  status: number;
  headers: Headers;
  /** Parsed where it is JSON, otherwise the text. */
  body: any;
}

/** One user of the API. `send` returns any answer; the verbs return the body of a success, and throw otherwise. */
export class Client {
  constructor(
    public url: string,
    readonly key?: string,
    readonly account?: { id: string; name: string; keyId: string },
  ) {}

  /** A string, bytes or a form go as they are; anything else as JSON. */
  async send(
    method: string,
    path: string,
    body?: any,
    headers: Record<string, string> = {},
  ): Promise<Answer> {
    const isRaw =
      body === undefined || typeof body === 'string' || ArrayBuffer.isView(body) || body instanceof FormData;
    const response = await fetch(this.url + path, {
      method,
      headers: {
        ...(this.key && { Authorization: `Bearer ${this.key}` }),
        ...(!isRaw && { 'Content-Type': 'application/json' }),
        ...headers,
      },
      body: isRaw ? body : JSON.stringify(body),
    });
    const text = await response.text();
    const isJson = text && response.headers.get('content-type')?.includes('json');
    return { status: response.status, headers: response.headers, body: isJson ? JSON.parse(text) : text };
  }

  get = (path: string) => this.succeed('GET', path);
  post = (path: string, body?: any) => this.succeed('POST', path, body);
  put = (path: string, body: any) => this.succeed('PUT', path, body);
  delete = (path: string) => this.succeed('DELETE', path);

  /** Every item of a list, page by page. */
  async all(path: string, limit = 1000) {
    const items = [];
    const first = `${path}${path.includes('?') ? '&' : '?'}limit=${limit}`;
    for (let page = await this.get(first); ; page = await this.get(`${first}&cursor=${page.nextCursor}`)) {
      items.push(...page.items);
      if (page.nextCursor === null) return items;
    }
  }

  /** For an operator: a new account, signed in. */
  async enrol(name: string, role = 'bidder') {
    return this.redeem(await this.post('/v1/accounts', { name, role }));
  }

  async redeem({ id, name, inviteCode }: { id: string; name: string; inviteCode: string }) {
    const { apiKey, keyId } = await new Client(this.url).post('/v1/keys', { inviteCode });
    return new Client(this.url, apiKey, { id, name, keyId });
  }

  /** The round, once it has this status. */
  async roundIs(id: string, status: string, patienceMs?: number) {
    const ended = (round: any) =>
      [status, 'failed', 'cancelled', 'cleared', 'void'].includes(round.status) && round;
    const round = await eventually(
      `round ${id} to be ${status}`,
      async () => ended(await this.get(`/v1/rounds/${id}`)),
      patienceMs,
    );
    if (round.status !== status)
      throw new Error(`The round is ${round.status}, not ${status}: ${round.failure}`);
    return round;
  }

  /** The round's settlements, once none is waiting. */
  settlementsOf(id: string, patienceMs?: number) {
    const ask = async () => {
      const settlements = await this.all(`/v1/rounds/${id}/settlements`);
      return settlements.every(({ status }) => status !== 'queued') ? settlements : undefined;
    };
    return eventually(`the settlements of round ${id}`, ask, patienceMs);
  }

  private async succeed(method: string, path: string, body?: any) {
    const answer = await this.send(method, path, body);
    if (answer.status >= 300)
      throw new Error(`${method} ${path} answered ${answer.status}: ${JSON.stringify(answer.body)}`);
    return answer.body;
  }
}
