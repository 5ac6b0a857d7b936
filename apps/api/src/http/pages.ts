// What is served to browsers without a key: the console and the API's reference.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import fastifyStatic from '@fastify/static';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { SwaggerModule } from '@nestjs/swagger';
import type { FastifyInstance } from 'fastify';
import { createDocument } from '../openapi/document';

const CONSOLE_FOLDER = fileURLToPath(new URL('./console', import.meta.url));
const DOCS_ROUTE = /^\/(docs(\/|$)|openapi\.json$)/;
const NOT_A_PAGE = /^\/(v1|docs|assets)(\/|\?|$)/;

const policy = (styles: string): string =>
  `default-src 'none'; script-src 'self'; style-src ${styles}; img-src 'self' data: blob:; font-src 'self'; ` +
  "connect-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

const HEADERS = {
  'Content-Security-Policy': policy("'self'"),
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cache-Control': 'no-store',
};
// Swagger UI's page has its styles inline.
const DOCS_HEADERS = { ...HEADERS, 'Content-Security-Policy': policy("'self' 'unsafe-inline'") };

export function securityHeaders(route: string = ''): Record<string, string> {
  return DOCS_ROUTE.test(route) ? DOCS_HEADERS : HEADERS;
}

export function serveDocs(app: NestFastifyApplication, fastify: FastifyInstance): void {
  fastify.addHook('onRoute', (route) => {
    if (DOCS_ROUTE.test(route.url)) route.config = { ...route.config, audience: 'public' };
  });
  SwaggerModule.setup('docs', app, () => createDocument(app), {
    raw: ['json'],
    jsonDocumentUrl: 'openapi.json',
    customSiteTitle: 'Powergavel API',
    swaggerOptions: { validatorUrl: null },
  });
}

/** Any path that is neither a route nor a file is one of the console's own pages. */
export async function serveConsole(fastify: FastifyInstance): Promise<void> {
  const files = new Set(
    fs.existsSync(CONSOLE_FOLDER)
      ? fs
          .readdirSync(CONSOLE_FOLDER, { recursive: true, encoding: 'utf8' })
          .map((file) => file.replaceAll('\\', '/'))
      : [],
  );
  await fastify.register(async (scope) => {
    await scope.register(fastifyStatic, {
      root: CONSOLE_FOLDER,
      serve: false,
      cacheControl: false,
      suppressWarning: true,
    });
    scope.get<{ Params: { '*': string } }>('/*', { config: { audience: 'public' } }, (request, reply) => {
      const file = request.params['*'];
      if (file.startsWith('assets/') && files.has(file))
        reply.header('Cache-Control', 'public, max-age=31536000, immutable');
      if (files.has(file)) return reply.sendFile(file);
      return NOT_A_PAGE.test(request.url) ? reply.callNotFound() : reply.sendFile('index.html');
    });
  });
}
