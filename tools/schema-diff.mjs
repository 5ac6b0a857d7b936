// Usage: node tools/schema-diff.mjs DATABASE_URL [SCHEMA]
// Prints the SQL that takes the database to the schema; exits 0 where there is none and 2 where there is.
// It drives Prisma's WebAssembly schema engine, which needs no download. That is unofficial: development only.
import fs from 'node:fs';
import { PrismaPg } from '@prisma/adapter-pg';
import { bindMigrationAwareSqlAdapterFactory, ColumnTypeEnum } from '@prisma/driver-adapter-utils';
import * as bindings from '@prisma/schema-engine-wasm/schema_engine_bg';
import pg from 'pg';

const [connectionString, schemaPath = 'prisma/schema.prisma'] = process.argv.slice(2);
const { CHAR, TEXT } = pg.types.builtins;

async function loadEngine() {
  const script = import.meta.resolve('@prisma/schema-engine-wasm/schema_engine_bg');
  const binary = fs.readFileSync(new URL('schema_engine_bg.wasm', script));
  const { instance } = await WebAssembly.instantiate(binary, { './schema_engine_bg.js': bindings });
  bindings.__wbg_set_wasm(instance.exports);
  instance.exports.__wbindgen_start();
  return bindings.SchemaEngine;
}

// The adapter fails on the catalogue's one-byte "char" columns, so they pass it as text and are relabelled after.
let disguised = [];

class CataloguePool extends pg.Pool {
  async query(...args) {
    const result = await super.query(...args);
    disguised = (result.fields ?? []).map((field) => field.dataTypeID === CHAR);
    disguised.forEach((isChar, column) => isChar && (result.fields[column].dataTypeID = TEXT));
    return result;
  }
}

class CatalogueAdapter extends PrismaPg {
  async connect() {
    const connection = await super.connect();
    const queryRaw = connection.queryRaw.bind(connection);
    connection.queryRaw = async (query) => {
      const result = await queryRaw(query);
      const columnTypes = result.columnTypes.map((type, column) =>
        disguised[column] ? ColumnTypeEnum.Character : type,
      );
      return { ...result, columnTypes };
    };
    return connection;
  }
}

const content = fs.readFileSync(schemaPath, 'utf8');
const files = [{ path: schemaPath, content }];
const adapter = bindMigrationAwareSqlAdapterFactory(
  new CatalogueAdapter(new CataloguePool({ connectionString, max: 1 })),
);
const engine = await (await loadEngine()).new({ datamodels: [[schemaPath, content]] }, () => {}, adapter);
const { stdout, exitCode } = await engine.diff({
  from: { tag: 'schemaDatasource', files, configDir: '.' },
  to: { tag: 'schemaDatamodel', files },
  script: true,
  exitCode: true,
  filters: { externalTables: [], externalEnums: [] },
});
process.stdout.write(stdout, () => process.exit(exitCode));
