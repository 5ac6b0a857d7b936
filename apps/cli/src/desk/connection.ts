import { setTimeout as sleep } from 'node:timers/promises';
import {
  allItems,
  answerOf,
  type ApiClient,
  ApiError,
  type ApiSchemas,
  createClient,
} from '@powergavel/client';
import { roundIdStartSchema } from '@powergavel/contracts';

export interface DeskOptions {
  url: string;
  json?: boolean;
}

export type Round = ApiSchemas['Round'];

const ANSWER_PATIENCE_MS = 60_000;
/** Together, long enough for a server to restart. */
const RETRY_DELAYS_MS = [250, 1_000, 4_000];
const WHOLE_ID_DIGITS = 32;

/** Every request here is safe to repeat: it reads, or it carries an Idempotency-Key. */
async function sendPatiently(request: Request): Promise<Response> {
  const send = (): Promise<Response> =>
    fetch(request.clone(), { signal: AbortSignal.timeout(ANSWER_PATIENCE_MS) });
  for (const delay of RETRY_DELAYS_MS) {
    const response = await send().catch(() => undefined);
    if (response && response.status < 500 && response.status !== 429) return response;
    await sleep(delay);
  }
  return send().catch(() => {
    throw new ApiError(
      `no server answers at ${new URL(request.url).origin}; set POWERGAVEL_URL to its address`,
      0,
    );
  });
}

export function connect({ url }: DeskOptions): ApiClient {
  const key = process.env.POWERGAVEL_KEY?.trim();
  if (!key) throw new Error('set POWERGAVEL_KEY to your API key');
  if (!/^https?:\/\/[^@]+$/i.test(url) || !URL.canParse(url))
    throw new Error('POWERGAVEL_URL or --url must be an address such as https://auctions.example.com');
  return createClient({ url, key, fetch: sendPatiently });
}

export function getRound(api: ApiClient, id: string): Promise<Round> {
  return answerOf(api.GET('/v1/rounds/{id}', { params: { path: { id } } }));
}

/** It never guesses between two rounds: a bid in the wrong one is binding. */
export async function findRound(api: ApiClient, named: string): Promise<Round> {
  const digits = roundIdStartSchema.safeParse(named).data;
  if (digits?.length === WHOLE_ID_DIGITS) return getRound(api, named.trim());
  const query = digits === undefined ? { name: named } : {};
  const rounds = await allItems((page) =>
    api.GET('/v1/rounds', { params: { query: { ...query, ...page } } }),
  );
  const meant = rounds.filter(
    ({ id, name }) => name === named || (digits && id.replaceAll('-', '').startsWith(digits)),
  );
  if (meant.length === 1) return meant[0];
  throw new Error(
    meant.length === 0
      ? `no round has the id or the name ${JSON.stringify(named)}; \`powergavel rounds\` lists them`
      : `${JSON.stringify(named)} could mean any of ${meant.length} rounds; give the whole id, which \`powergavel rounds\` shows`,
  );
}

export function printJson(answer: unknown): void {
  console.log(JSON.stringify(answer, null, 2));
}
