import type { INestApplication } from '@nestjs/common';
import {
  ApiOperation,
  DocumentBuilder,
  type OpenAPIObject,
  type SchemaObject,
  SwaggerModule,
} from '@nestjs/swagger';
import type { z } from 'zod';
import { problemSchema } from '@powergavel/contracts';
import { EXAMPLES } from './examples';
import { shortenInputNames, toOpenApi } from './named-schemas';

const FILE: SchemaObject = { type: 'string', format: 'binary' };

/** The named schemas of bodies that Nest does not see, since their routes read them themselves. */
const uploadSchemas: Record<string, SchemaObject> = {};

function jsonBody(contract: z.ZodType): object {
  const { schema, components } = toOpenApi(contract, 'input');
  Object.assign(uploadSchemas, components);
  return { 'application/json': { schema } };
}

/** Documents a body that is a file, or this JSON. With `termsBesideFile`, a file comes only in a form, beside its terms. */
export function Takes(json?: z.ZodType, { termsBesideFile = false } = {}): MethodDecorator {
  const terms = { type: 'string', description: 'The JSON body, less what the file gives' };
  const properties = { file: FILE, ...(termsBesideFile && { terms }) };
  return ApiOperation({
    requestBody: {
      required: true,
      description: `A file is sent as ${termsBesideFile ? '' : 'the body, or as '}the \`file\` part of a multipart form.`,
      content: {
        ...(json && jsonBody(json)),
        'multipart/form-data': {
          schema: { type: 'object', required: Object.keys(properties), properties } as SchemaObject,
        },
        ...(!termsBesideFile && { 'application/octet-stream': { schema: FILE } }),
      },
    },
  });
}

/** A route's operation id is the name of its controller's method. */
export function createDocument(application: INestApplication): OpenAPIObject {
  const problem = toOpenApi(problemSchema, 'output');
  const description = new DocumentBuilder()
    .setTitle('Powergavel')
    .setDescription('Sealed-bid auctions for electricity generation.')
    .setVersion('1')
    .addBearerAuth({ type: 'http', scheme: 'bearer', bearerFormat: 'API key' })
    .addGlobalResponse({
      status: 'default',
      description: 'A problem (RFC 9457)',
      content: { 'application/problem+json': { schema: problem.schema } },
    })
    .build();
  const document = SwaggerModule.createDocument(application, description, {
    operationIdFactory: (_controller, method) => method,
    standardSchemaConverter: (contract, { schemaType }) => toOpenApi(contract as z.ZodType, schemaType),
  });
  const schemas = { ...problem.components, ...uploadSchemas, ...document.components?.schemas };
  const named = shortenInputNames({ ...document, components: { ...document.components, schemas } });
  for (const [name, schema] of Object.entries(named.components.schemas)) {
    const example = EXAMPLES[name.replace(/Input$/, '')];
    if (example) Object.assign(schema, { example });
  }
  return named;
}
