import { hash } from 'node:crypto';
import { createParamDecorator, type ExecutionContext, Injectable } from '@nestjs/common';
import { ApiHeader } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { hashJson, Keyring } from '@powergavel/audit';
import { InputError } from '@powergavel/contracts';
import { Database, lockName, type Transaction } from '@powergavel/database';
import { Refusal } from '@powergavel/rounds';
import { requestOf } from './access';
import { Upload } from './bodies';

const HEADER = 'Idempotency-Key';

/** A request that carries an Idempotency-Key. */
export interface Retry {
  id: string;
  fingerprint: string;
  reply: FastifyReply;
}

function fingerprintOf({ url, body }: FastifyRequest): string {
  const content =
    body instanceof Upload ? [body.bytes, body.terms ?? ''].map((part) => hash('sha256', part)) : body;
  return hash('sha256', JSON.stringify([url, content]));
}

function readRetry(_: unknown, context: ExecutionContext): Retry | undefined {
  const request = requestOf(context);
  const key = request.headers[HEADER.toLowerCase()];
  if (key === undefined) return undefined;
  // The operator knows an invitation's code, so there this header is all that guards the replay of the new key.
  const shortest = request.caller ? 1 : 20;
  if (key.length < shortest || key.length > 200) {
    throw new InputError([
      { field: HEADER, message: `must be ${shortest} to 200 characters, such as a random UUID` },
    ]);
  }
  const fingerprint = fingerprintOf(request);
  // An answer is replayed only to the API key that got it or, where there is none, for the very same invitation code.
  const id = hashJson([request.caller?.keyId ?? fingerprint, key]);
  return { id, fingerprint, reply: context.switchToHttp().getResponse() };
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
    return this.database.$transaction(async (transaction) => {
      if (!retry) return create(transaction);
      const { id, fingerprint } = retry;
      const context = { purpose: 'answer', id };
      await lockName(transaction, id);
      const stored = await transaction.storedAnswer.findUnique({ where: { id } });
      if (stored) {
        const first = JSON.parse(
          this.keyring.open({ keyId: stored.sealingKeyId, bytes: stored.sealed }, context),
        );
        if (first.fingerprint !== fingerprint) {
          throw new Refusal('unprocessable', `This ${HEADER} was used for a different request.`, HEADER);
        }
        retry.reply.header('Idempotent-Replayed', 'true');
        return first.answer;
      }
      const answer = await create(transaction);
      // The fingerprint is sealed too: in the open, it would confirm a guess at a bid.
      const { keyId, bytes } = this.keyring.seal(JSON.stringify({ fingerprint, answer }), context);
      await transaction.storedAnswer.createMany({
        data: { id, sealingKeyId: keyId, sealed: new Uint8Array(bytes) },
      });
      return answer;
    });
  }
}
