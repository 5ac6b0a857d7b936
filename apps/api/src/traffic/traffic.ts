// Nothing that one account sends may hold up another's bid. So every request waits for its account's turn, and the
// event loop answers only light ones. docs/api.md states the limits.
import { once } from 'node:events';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Database } from '@powergavel/database';
import type { WorkQueue } from '@powergavel/queue';
import { InDoubt } from '../bids/doubt';
import { type BodyStart, parseJson, readBodyStart, readUpload, type Upload } from '../http/bodies';
import { isId } from '../http/parameters';
import type { Errand } from './messages';
import { ErrandLost, Threads, type ThreadSettings } from './threads';
import { Turns } from './turns';
import { isLightRound, isLightUpload } from './weights';

const API_ROUTE = /^\/(v1\/|metrics$)/;
const PART_OF_A_ROUND = /^\/v1\/rounds\/:id\//;
/** A bid with a series or two is larger than this, and takes milliseconds to check and seal. */
const PLAIN_BID_BYTES = 2 * 1024;
const PLAIN_PAGE_ITEMS = 100;
/** A client that takes nothing of a large answer for this long is cut off. */
const STALL_MS = 60_000;
const NO_BODY: BodyStart = { chunks: [], size: 0, isWhole: true };

/** Bids have a lane to themselves. */
class Lane {
  /** For the dearest of the light requests, which leave the event loop free at least half the time. */
  readonly singly = new Turns('requests', { each: 1, longestLine: 10_000, longestRestMs: 100 });
  /** Held from the first large chunk in to the last one out, so it bounds the memory. */
  readonly room = new Turns('large requests', { each: 2, inAll: 16, longestLine: 32 });

  constructor(
    readonly plain: Turns,
    readonly threads: Threads,
  ) {}
}

/** One request on its way to its handler. */
interface Passage {
  request: FastifyRequest;
  reply: FastifyReply;
  account: string;
  lane: Lane;
  /** Ends once the answer has been sent, or its client has gone. */
  handle(body: unknown): Promise<unknown>;
}

function turnsFor({ request, lane }: Passage, { size }: BodyStart): Turns {
  const { limit } = request.query as { limit?: string };
  return size > PLAIN_BID_BYTES || Number(limit) > PLAIN_PAGE_ITEMS ? lane.singly : lane.plain;
}

function errandOf({ method, url, headers, id, caller }: FastifyRequest, upload?: Upload): Errand {
  const { 'content-length': length, 'transfer-encoding': coding, 'content-type': type, ...rest } = headers;
  return {
    method: method === 'POST' ? method : 'GET',
    url,
    headers: { ...rest, 'x-request-id': id },
    caller,
    upload,
  };
}

async function handleOnThread({ request, reply, account, lane }: Passage, upload?: Upload): Promise<void> {
  if (request.raw.socket.destroyed) return void reply.hijack();
  const { status, headers, body } = await lane.threads
    .run(account, errandOf(request, upload))
    .catch((cause: unknown) => {
      const isInDoubt = cause instanceof ErrandLost && request.routeOptions.config.placesBids;
      throw isInDoubt ? new InDoubt('a thread was lost with a bid in hand', { cause }) : cause;
    });
  const { connection, date, 'transfer-encoding': coding, ...rest } = headers;
  reply.raw.setTimeout(STALL_MS);
  try {
    await reply
      .status(status)
      .headers(rest)
      .send(request.method === 'HEAD' ? undefined : body);
  } finally {
    body.destroy();
  }
}

export class Traffic {
  private readonly bids: Lane;
  private readonly others: Lane;

  constructor(
    private readonly database: Database,
    settings: Omit<ThreadSettings, 'lowPriority'>,
    queue: WorkQueue,
  ) {
    this.bids = new Lane(
      // Many at once, since they share a transaction.
      new Turns('bids', { each: 32, longestLine: 10_000 }),
      new Threads({ ...settings, lowPriority: false }, queue),
    );
    this.others = new Lane(
      new Turns('requests', { each: 3, longestLine: 10_000 }),
      new Threads({ ...settings, lowPriority: true }, queue),
    );
  }

  /** Takes charge of every route of the API that is added from now on, and of reading their bodies. */
  govern(fastify: FastifyInstance): void {
    fastify.addHook('onRoute', (route) => {
      if (!API_ROUTE.test(route.url)) return;
      const { handler } = route;
      route.handler = (request, reply) =>
        this.pass({
          request,
          reply,
          account: request.caller?.id ?? request.ip,
          lane: route.config?.placesBids ? this.bids : this.others,
          async handle(body) {
            request.body = body;
            return handler.call(fastify, request, reply);
          },
        });
    });
  }

  async stop(): Promise<void> {
    await Promise.all([this.bids.threads.stop(), this.others.threads.stop()]);
  }

  private async pass(passage: Passage): Promise<unknown> {
    const { request, reply, account, handle } = passage;
    // A pipelined request is never told that its connection has closed, so it would keep its turn for ever.
    if (!reply.raw.socket) await once(reply.raw, 'socket');
    const isRead = request.method === 'GET' || request.method === 'HEAD';
    const { upload } = request.routeOptions.config;
    const start = isRead ? NO_BODY : await readBodyStart(request.raw, Boolean(upload));
    if (upload) return this.passUpload(passage, start);
    if (isRead && PART_OF_A_ROUND.test(request.routeOptions.url ?? ''))
      return this.passReading(passage, start);
    return turnsFor(passage, start).run(account, () => handle(parseJson(Buffer.concat(start.chunks))));
  }

  private async passReading(passage: Passage, start: BodyStart): Promise<void> {
    const { account, lane, handle } = passage;
    const isHeavy = await turnsFor(passage, start).run(account, async () => {
      if (await this.isOfHeavyRound(passage)) return true;
      await handle(undefined);
      return false;
    });
    if (isHeavy) await lane.room.run(account, () => handleOnThread(passage));
  }

  private async passUpload(passage: Passage, start: BodyStart): Promise<void> {
    const { request, account, lane, handle } = passage;
    if (!start.isWhole)
      return lane.room.run(account, async () =>
        handleOnThread(passage, await readUpload(request.raw, start)),
      );
    const heavy = await lane.singly.run(account, async () => {
      const upload = await readUpload(request.raw, start);
      const { config } = request.routeOptions;
      if (!(await isLightUpload(upload, config.upload === 'bids'))) return upload;
      // Placing a bid costs the same in a round of any size.
      if (!config.placesBids && (await this.isOfHeavyRound(passage))) return upload;
      await handle(upload);
      return undefined;
    });
    if (heavy) await lane.room.run(account, () => handleOnThread(passage, heavy));
  }

  private async isOfHeavyRound({ request }: Passage): Promise<boolean> {
    const { id } = request.params as { id?: string };
    return id !== undefined && isId(id) && !(await isLightRound(this.database.direct, id));
  }
}
