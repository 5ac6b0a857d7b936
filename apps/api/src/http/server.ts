import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { type FastifyBaseLogger, type FastifyInstance, type FastifyReply, LogController } from 'fastify';
import type { Config, Logger } from '@powergavel/runtime';
import type { Metrics } from '../health/metrics';
import type { Gatekeeper } from './gatekeeper';
import { securityHeaders } from './pages';
import { refuseUnreadable, sendProblem } from './problems';

function requestId({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && /^[\w.-]{1,100}$/.test(given) ? given : randomUUID();
}

/** Admits, logs and counts every request. */
export function installHooks(fastify: FastifyInstance, gatekeeper: Gatekeeper, metrics: Metrics): void {
  fastify.addHook('onRoute', ({ method, url }) => fastify.log.debug({ method, route: url }, 'route added'));
  // A hook, not a Nest guard: it covers every route however it was added, and runs before a body is read.
  fastify.addHook('onRequest', (request, reply) => {
    reply.headers(securityHeaders(request.routeOptions.url)).header('X-Request-Id', request.id);
    return gatekeeper.admit(request);
  });
  fastify.addHook(
    'onResponse',
    ({ method, routeOptions, caller, log }, { statusCode: status, elapsedTime }, done) => {
      // The route's pattern, never the URL, which is the caller's text.
      const route = routeOptions.url ?? 'unknown';
      metrics.requestSeconds.observe({ method, route, status }, elapsedTime / 1000);
      log.info({ method, route, status, ms: Math.round(elapsedTime), keyId: caller?.keyId }, 'request');
      done();
    },
  );
}

export function createHttpAdapter(config: Config, logger: Logger): FastifyAdapter {
  const adapter = new FastifyAdapter({
    loggerInstance: logger as FastifyBaseLogger,
    logController: new LogController({ disableRequestLogging: true, requestIdLogLabel: 'requestId' }),
    genReqId: requestId,
    trustProxy: config.trustProxy,
    requestTimeout: 120_000,
    routerOptions: { maxParamLength: 8192 },
    frameworkErrors: (error: Error, _request: unknown, reply: FastifyReply) => sendProblem(error, reply),
    clientErrorHandler: refuseUnreadable,
    // A request that reaches a server which is stopping is still answered, and its connection then closed.
    return503OnClosing: false,
    skipMiddie: true,
  });
  const fastify = adapter.getInstance<FastifyInstance>();
  // Bodies are left unread here: `Traffic` reads each when it has room for it.
  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser('*', (_request, _body, done) => done(null));
  return adapter;
}
