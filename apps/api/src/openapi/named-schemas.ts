// Every object, union and enum that the contracts export is a named schema: `roundSchema` is `Round`.
import { isDeepStrictEqual } from 'node:util';
import type { SchemaObject } from '@nestjs/swagger';
import { z } from 'zod';
import * as contracts from '@powergavel/contracts';

type Direction = 'input' | 'output';
type Schemas = Record<string, SchemaObject>;

const NAMED_KINDS = ['object', 'union', 'enum'];
/** Nest spreads these into parameters. */
const QUERY = /(Query|Options)Schema$/;
/** What is sent may leave out defaults, so it can differ from what is answered. */
const INPUT_SUFFIX = 'Input';
const REF_PREFIX = '#/components/schemas/';

function kindOf(schema: z.ZodType): string {
  return schema instanceof z.ZodPipe ? kindOf(schema.out as z.ZodType) : schema.type;
}

export const CONTRACT_NAMES = new Map<z.ZodType, string>(
  Object.entries(contracts as Record<string, unknown>).flatMap(([name, schema]) =>
    schema instanceof z.ZodType && NAMED_KINDS.includes(kindOf(schema)) && !QUERY.test(name)
      ? [[schema, name[0].toUpperCase() + name.slice(1).replace(/Schema$/, '')] as const]
      : [],
  ),
);

function nameOf(schema: z.ZodType): string | undefined {
  const isPage = schema instanceof z.ZodObject && Object.keys(schema.shape).join() === 'items,nextCursor';
  const item = isPage && CONTRACT_NAMES.get(schema.shape.items.element);
  return CONTRACT_NAMES.get(schema) ?? (item ? `${item}Page` : undefined);
}

function renameRefs<Json>(json: Json, rename: (name: string) => string): Json {
  return JSON.parse(JSON.stringify(json), (key, value) =>
    key === '$ref' && typeof value === 'string'
      ? REF_PREFIX + rename(value.split('/').at(-1) as string)
      : value,
  );
}

/** A contract as a reference to its named schema, with all the named schemas that it needs. */
export function toOpenApi(contract: z.ZodType, io: Direction): { schema: SchemaObject; components: Schemas } {
  const metadata = z.registry<z.GlobalMeta>();
  metadata.get = (schema) => {
    const name = nameOf(schema as unknown as z.ZodType);
    return {
      ...z.globalRegistry.get(schema),
      ...(name && { id: io === 'input' ? name + INPUT_SUFFIX : name }),
    };
  };
  // Wrapped, since zod names the parts of a schema but not the whole.
  const converted = z.toJSONSchema(z.array(contract), {
    io,
    metadata,
    target: 'openapi-3.0',
    override({ jsonSchema }) {
      delete jsonSchema.id;
      // A later release may add fields to an answer.
      if (io === 'output' && jsonSchema.additionalProperties === false)
        delete jsonSchema.additionalProperties;
    },
  });
  const { items, definitions = {} } = renameRefs(converted, (name) => name);
  return { schema: items as SchemaObject, components: definitions as Schemas };
}

/** Keeps the suffix only where what is sent differs from what is answered under the same name. */
export function shortenInputNames<Document extends { components?: { schemas?: object } }>(
  document: Document,
): Document {
  const schemas = { ...document.components?.schemas } as Schemas;
  const plain = (name: string): string => name.slice(0, -INPUT_SUFFIX.length);
  const needless = Object.keys(schemas).find(
    (name) =>
      name.endsWith(INPUT_SUFFIX) &&
      (!schemas[plain(name)] || isDeepStrictEqual(schemas[name], schemas[plain(name)])),
  );
  if (needless === undefined) return document;
  schemas[plain(needless)] = schemas[needless];
  delete schemas[needless];
  const sorted = Object.fromEntries(Object.entries(schemas).sort(([one], [other]) => (one < other ? -1 : 1)));
  const renamed = { ...document, components: { ...document.components, schemas: sorted } };
  return shortenInputNames(renameRefs(renamed, (name) => (name === needless ? plain(name) : name)));
}
