import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { type FastifyBaseLogger, type FastifyInstance, type FastifyReply, LogController } from 'fastify';
import type { Config, Logger } from '@powergavel/runtime';
import type { Metrics } from '../health/metrics';
import { installBodyParsing, SMALL_BODY_BYTES } from './bodies';
import type { Gatekeeper } from './gatekeeper';
import { securityHeaders } from './pages';
import { sendProblem } from './problems';

function requestId({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && /^[\w.-]{1,100}$/.test(given) ? given : randomUUID();
}

function installHooks(fastify: FastifyInstance, gatekeeper: Gatekeeper, metrics: Metrics): void {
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

export function createHttpAdapter(
  config: Config,
  logger: Logger,
  gatekeeper: Gatekeeper,
  metrics: Metrics,
): FastifyAdapter {
  const adapter = new FastifyAdapter({
    loggerInstance: logger as FastifyBaseLogger,
    logController: new LogController({ disableRequestLogging: true, requestIdLogLabel: 'requestId' }),
    genReqId: requestId,
    trustProxy: config.trustProxy,
    bodyLimit: SMALL_BODY_BYTES,
    requestTimeout: 120_000,
    routerOptions: { maxParamLength: 8192 },
    frameworkErrors: (error: Error, _request: unknown, reply: FastifyReply) => sendProblem(error, reply),
    // A request that reaches a server which is stopping is still answered, and its connection then closed.
    return503OnClosing: false,
    skipMiddie: true,
  });
  const fastify = adapter.getInstance<FastifyInstance>();
  installBodyParsing(fastify);
  installHooks(fastify, gatekeeper, metrics);
  return adapter;
}
