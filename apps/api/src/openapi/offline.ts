// The document with no server, for tools/client.mjs.
import 'reflect-metadata';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import type { OpenAPIObject } from '@nestjs/swagger';
import { createApplication, type Parts } from '../application';
import { createDocument } from './document';

export async function describeApi(): Promise<OpenAPIObject> {
  // No request is answered, so no part is used.
  const parts = new Proxy({} as Parts, { get: () => ({}) });
  return createDocument(await createApplication(new FastifyAdapter(), parts));
}
