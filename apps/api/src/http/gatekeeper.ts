import DataLoader from 'dataloader';
import type { FastifyRequest } from 'fastify';
import { RateLimiterMemory, type RateLimiterRes } from 'rate-limiter-flexible';
import type { Identity } from '@powergavel/contracts';
import type { Database } from '@powergavel/database';
import { hashSecret, Refusal } from '@powergavel/rounds';
import type { Config } from '@powergavel/runtime';

export class RateLimited extends Error {
  constructor(
    message: string,
    readonly retryAfterSeconds: number,
  ) {
    super(message);
  }
}

async function spend(limiter: RateLimiterMemory, who: string, message: string): Promise<void> {
  await limiter.consume(who).catch(({ msBeforeNext }: RateLimiterRes) => {
    throw new RateLimited(message, Math.ceil(msBeforeNext / 1000));
  });
}

/** Decides whether a request may go on, before its body is read. */
export class Gatekeeper {
  private readonly requests: RateLimiterMemory;
  private readonly failedSignIns: RateLimiterMemory;
  // Requests that arrive together share a query. Nothing is cached, so a revoked key fails at once on every API.
  private readonly identities = new DataLoader((hashes: readonly string[]) => this.lookUp(hashes), {
    cache: false,
    batchScheduleFn: setImmediate,
  });

  constructor(
    private readonly database: Database,
    config: Config,
  ) {
    this.requests = new RateLimiterMemory({ points: config.requestsPerMinute, duration: 60 });
    this.failedSignIns = new RateLimiterMemory({ points: config.failedSignInsPerMinute, duration: 60 });
  }

  async admit(request: FastifyRequest): Promise<void> {
    const { audience } = request.routeOptions.config;
    if (audience === 'public' || request.is404) return;
    if (!audience) throw new Refusal('forbidden', 'This route is open to nobody.');
    const caller = (request.caller = await this.identify(request));
    // By root, or further keys would multiply the limit.
    await spend(
      this.requests,
      caller.rootKeyId,
      'This key, with those of its invitation, has made too many requests in the last minute.',
    );
    if (!audience.includes(caller.role)) {
      throw new Refusal(
        'forbidden',
        `This is for the ${audience.join(' or ')} role, and the key's role is ${caller.role}.`,
      );
    }
  }

  /** Only failures count and only failures are refused, so nobody can lock out a neighbour with a valid key. */
  countFailedSignIn(address: string): Promise<void> {
    return spend(
      this.failedSignIns,
      address,
      'Too many sign-ins from this address have failed in the last minute.',
    );
  }

  private async identify(request: FastifyRequest): Promise<Identity> {
    const key = /^Bearer +(\S+) *$/i.exec(request.headers.authorization ?? '')?.[1];
    if (!key) throw new Refusal('unauthorized', 'Send an API key, as "Authorization: Bearer KEY".');
    const caller = await this.identities.load(hashSecret(key));
    if (caller) return caller;
    await this.countFailedSignIn(request.ip);
    throw new Refusal('unauthorized', 'The API key is unknown or has been revoked.');
  }

  private async lookUp(hashes: readonly string[]): Promise<(Identity | undefined)[]> {
    const rows = await this.database.direct.$queryRaw<(Identity & { hash: string })[]>`
      -- prepared: identify
      SELECT a.id, a.name, a.role::text, k.id AS "keyId", coalesce(k.root_key_id, k.id) AS "rootKeyId",
             k.key_hash AS hash
      FROM api_keys k JOIN accounts a ON a.id = k.account_id
      WHERE k.key_hash = ANY(${hashes}) AND k.revoked_at IS NULL`;
    const byHash = new Map(rows.map(({ hash, ...identity }) => [hash, identity]));
    return hashes.map((hash) => byHash.get(hash));
  }
}
