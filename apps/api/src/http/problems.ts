import { STATUS_CODES } from 'node:http';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { InputError, type InputIssue, type Problem } from '@powergavel/contracts';
import { isOutage } from '@powergavel/database';
import { Refusal, type RefusalKind } from '@powergavel/rounds';
import { InDoubt } from '../bids/doubt';
import { BODY_LIMITS_TEXT } from './bodies';
import { RateLimited } from './gatekeeper';

const REFUSAL_STATUS: Record<RefusalKind, number> = {
  unauthorized: 401,
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  unprocessable: 422,
};

interface Diagnosis {
  status: number;
  detail: string;
  errors?: InputIssue[];
  retryAfter?: number;
}

/** The frameworks' own messages may quote the request, so they are never passed on. */
function diagnoseFrameworkError(error: unknown): Diagnosis {
  const status =
    error instanceof HttpException
      ? error.getStatus()
      : ((error as { statusCode?: number }).statusCode ?? 500);
  if (status === 404) return { status, detail: 'There is no such route. /docs lists them.' };
  if (status === 413) return { status, detail: `The body is past the limit: ${BODY_LIMITS_TEXT}.` };
  if (status >= 400 && status < 500)
    return { status, detail: 'The URL or the headers of the request are malformed.' };
  return { status: 500, detail: "The server failed. Its log has the cause under this request's id." };
}

function diagnose(error: unknown): Diagnosis {
  if (error instanceof InputError) return { status: 400, detail: error.message, errors: error.issues };
  if (error instanceof RateLimited)
    return { status: 429, detail: error.message, retryAfter: error.retryAfterSeconds };
  if (error instanceof Refusal) {
    const { kind, message, field } = error;
    return {
      status: REFUSAL_STATUS[kind],
      detail: message,
      errors: field ? [{ field, message }] : undefined,
    };
  }
  if (isOutage(error))
    return { status: 503, detail: 'The database is out of reach. Repeat the request.', retryAfter: 2 };
  return diagnoseFrameworkError(error);
}

export function sendProblem(error: unknown, reply: FastifyReply): void {
  // Any status would claim to know whether the bid stands.
  if (error instanceof InDoubt) return void reply.hijack().raw.destroy();
  const { status, detail, errors, retryAfter } = diagnose(error);
  if (status === 500) reply.log.error({ error }, 'request failed');
  if (status === 413) {
    // Fastify would hang up, and a client that is still sending would see a broken pipe in place of this answer.
    reply.removeHeader('Connection').request.raw.resume();
  }
  if (status === 401) reply.header('WWW-Authenticate', 'Bearer');
  if (retryAfter !== undefined) reply.header('Retry-After', retryAfter);
  const title = STATUS_CODES[status] ?? 'Error';
  const problem: Problem = {
    type: 'about:blank',
    title,
    status,
    detail,
    errors,
    requestId: reply.request.id,
  };
  void reply
    .status(status)
    .removeHeader('Content-Disposition')
    .type('application/problem+json')
    .send(JSON.stringify(problem));
}

@Catch()
export class ProblemFilter implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): void {
    sendProblem(error, host.switchToHttp().getResponse());
  }
}
