import { randomUUID } from 'node:crypto';
import { maxHeaderSize, STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { InputError, type InputIssue, type Problem, StretchConflict } from '@powergavel/contracts';
import { isOutage } from '@powergavel/database';
import { Refusal, type RefusalKind } from '@powergavel/rounds';
import { InDoubt } from '../bids/doubt';
import { ErrandLost } from '../traffic/threads';
import { BODY_LIMITS_TEXT } from './bodies';
import { discard } from './discard';
import { RateLimited } from './gatekeeper';

const PROBLEM_TYPE = 'application/problem+json';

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

const MALFORMED: Diagnosis = { status: 400, detail: 'The URL or the headers of the request are malformed.' };

/** By the code of Node's error, for requests that never reach a route. */
const UNREADABLE: Record<string, Diagnosis | undefined> = {
  HPE_HEADER_OVERFLOW: {
    status: 431,
    detail: `The URL and the headers are past the limit of ${maxHeaderSize / 1024} kB.`,
  },
  ERR_HTTP_REQUEST_TIMEOUT: { status: 408, detail: 'The request took too long to arrive.' },
};

/** The frameworks' own messages may quote the request, so they are never passed on. */
function diagnoseFrameworkError(error: unknown): Diagnosis {
  const status =
    error instanceof HttpException
      ? error.getStatus()
      : ((error as { statusCode?: number }).statusCode ?? 500);
  if (status === 404) return { status, detail: 'There is no such route. /docs lists them.' };
  if (status === 413) return { status, detail: `The body is past the limit: ${BODY_LIMITS_TEXT}.` };
  if (status >= 400 && status < 500) return { ...MALFORMED, status };
  return { status: 500, detail: "The server failed. Its log has the cause under this request's id." };
}

function diagnose(error: unknown): Diagnosis {
  if (error instanceof InputError)
    return {
      status: error instanceof StretchConflict ? 409 : 400,
      detail: error.message,
      errors: error.issues,
    };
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
  if (error instanceof ErrandLost)
    return { status: 503, detail: 'The work was interrupted. Repeat the request.', retryAfter: 2 };
  return diagnoseFrameworkError(error);
}

function problemText({ status, detail, errors }: Diagnosis, requestId: string): string {
  const title = STATUS_CODES[status] ?? 'Error';
  return JSON.stringify({ type: 'about:blank', title, status, detail, errors, requestId } satisfies Problem);
}

export function sendProblem(error: unknown, reply: FastifyReply): void {
  // Any status would claim to know whether the bid stands.
  if (error instanceof InDoubt) return void reply.hijack().raw.destroy();
  const diagnosis = diagnose(error);
  const { status, retryAfter } = diagnosis;
  if (status === 500 || error instanceof ErrandLost) reply.log.error({ error }, 'request failed');
  discard(reply.request.raw);
  if (status === 401) reply.header('WWW-Authenticate', 'Bearer');
  if (retryAfter !== undefined) reply.header('Retry-After', retryAfter);
  void reply
    .status(status)
    .removeHeader('Content-Disposition')
    .type(PROBLEM_TYPE)
    .send(problemText(diagnosis, reply.request.id));
}

/** Answers a request that Node could not read, on the bare connection, and closes that. */
export function refuseUnreadable({ code = '' }: NodeJS.ErrnoException, socket: Socket): void {
  if (code === 'ECONNRESET' || !socket.writable) return void socket.destroy();
  const diagnosis = UNREADABLE[code] ?? MALFORMED;
  const body = problemText(diagnosis, randomUUID());
  const head = [
    `HTTP/1.1 ${diagnosis.status} ${STATUS_CODES[diagnosis.status]}`,
    `Content-Type: ${PROBLEM_TYPE}`,
    `Content-Length: ${Buffer.byteLength(body)}`,
    'Connection: close',
  ];
  socket.write(`${head.join('\r\n')}\r\n\r\n${body}`);
  socket.destroy();
}

@Catch()
export class ProblemFilter implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): void {
    sendProblem(error, host.switchToHttp().getResponse());
  }
}
