import { hash } from 'node:crypto';
import { createParamDecorator, type ExecutionContext, Injectable } from '@nestjs/common';
import { ApiHeader } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { hashJson, Keyring, type Sealed } from '@powergavel/audit';
import { InputError } from '@powergavel/contracts';
import { Database, type RawSql, type Transaction } from '@powergavel/database';
import { Refusal } from '@powergavel/rounds';
import { requestOf } from './access';
import { Upload } from './bodies';

const HEADER = 'Idempotency-Key';

/** A request that carries an Idempotency-Key. */
export interface Retry {
  id: string;
  /** Under which release 1.0 stored the answer to a key in quotes. */
  formerId: string;
  fingerprint: string;
  reply: FastifyReply;
}

function fingerprintOf({ url, body }: FastifyRequest): string {
  const content =
    body instanceof Upload ? [body.bytes, body.terms ?? ''].map((part) => hash('sha256', part)) : body;
  return hash('sha256', JSON.stringify([url, content]));
}

/** The header's draft standard writes the key in quotes (RFC 8941), and most clients write it bare. */
function unquote(header: string): string {
  return /^"((?:[^"\\]|\\["\\])*)"$/.exec(header)?.[1].replace(/\\(.)/g, '$1') ?? header;
}

function readRetry(_: unknown, context: ExecutionContext): Retry | undefined {
  const request = requestOf(context);
  const header = request.headers[HEADER.toLowerCase()];
  if (typeof header !== 'string') return undefined;
  const key = unquote(header);
  // The operator knows an invitation's code, so there this header is all that guards the replay of the new key.
  const shortest = request.caller ? 1 : 20;
  if (key.length < shortest || key.length > 200) {
    throw new InputError([
      { field: HEADER, message: `must be ${shortest} to 200 characters, such as a random UUID` },
    ]);
  }
  const fingerprint = fingerprintOf(request);
  // An answer is replayed only to the API key that got it or, where there is none, for the very same invitation code.
  const [id, formerId] = [key, header].map((form) => hashJson([request.caller?.keyId ?? fingerprint, form]));
  return { id, formerId, fingerprint, reply: context.switchToHttp().getResponse() };
}

const documentHeader: ParameterDecorator = (target, method) => {
  const descriptor = Object.getOwnPropertyDescriptor(target, method as string) as PropertyDescriptor;
  ApiHeader({ name: HEADER, required: false, description: 'A repeat gets the first answer' })(
    target,
    method as string,
    descriptor,
  );
};

export const Retried = createParamDecorator(readRetry, [documentHeader]);

@Injectable()
export class Idempotency {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
  ) {}

  /** Runs `create` in a transaction that also stores its answer, so that no crash can leave one without the other. */
  once<Answer>(
    retry: Retry | undefined,
    create: (transaction: Transaction) => Promise<Answer>,
  ): Promise<Answer> {
    return this.database.$transaction((transaction) =>
      this.within(transaction, retry, () => create(transaction)),
    );
  }

  /** The same, in a transaction that the caller began. */
  async within<Answer>(
    transaction: RawSql,
    retry: Retry | undefined,
    create: () => Promise<Answer>,
  ): Promise<Answer> {
    if (!retry) return create();
    const { id, formerId, fingerprint } = retry;
    await transaction.$queryRaw`SELECT true FROM pg_advisory_xact_lock(hashtextextended(${id}, 0))`;
    const [stored] = await transaction.$queryRaw<(Sealed & { id: string })[]>`
      SELECT id, sealing_key_id AS "keyId", sealed AS bytes FROM stored_answers WHERE id IN (${id}, ${formerId})`;
    if (stored) {
      const first = JSON.parse(this.keyring.open(stored, { purpose: 'answer', id: stored.id }));
      if (first.fingerprint !== fingerprint) {
        throw new Refusal('unprocessable', `This ${HEADER} was used for a different request.`, HEADER);
      }
      retry.reply.header('Idempotent-Replayed', 'true');
      return first.answer;
    }
    const answer = await create();
    // The fingerprint is sealed too: in the open, it would confirm a guess at a bid.
    const sealed = this.keyring.seal(JSON.stringify({ fingerprint, answer }), { purpose: 'answer', id });
    await transaction.$queryRaw`
      INSERT INTO stored_answers (id, sealing_key_id, sealed) VALUES (${id}, ${sealed.keyId}, ${sealed.bytes})`;
    return answer;
  }
}
