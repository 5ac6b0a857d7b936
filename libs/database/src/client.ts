import { PrismaPg } from '@prisma/adapter-pg';
import { DirectSql } from './direct';
import { type Prisma, PrismaClient } from './generated/client';
import { CONNECT_TIMEOUT_MS, createPool, LONGEST_WAIT_MS } from './pool';
import { schemaOf } from './schema';

export type Transaction = Prisma.TransactionClient;

export class Database extends PrismaClient {
  readonly direct: DirectSql;

  /** The tables are in the schema that the URL names: see `locateTables`. */
  constructor(connectionString: string, connections: number = 4) {
    const pool = createPool(connectionString, connections);
    super({
      adapter: new PrismaPg(pool, { disposeExternalPool: true, schema: schemaOf(connectionString) }),
      // Prisma's defaults, 2 s to begin and 5 s in all, are too short for a close that waits on the round's lock.
      transactionOptions: { maxWait: 3 * CONNECT_TIMEOUT_MS, timeout: LONGEST_WAIT_MS },
    });
    this.direct = new DirectSql(pool);
  }
}

/** The database's clock: the one that deadlines and signed times are read from. */
export async function databaseTime(database: Transaction): Promise<Date> {
  const [{ now }] = await database.$queryRaw<{ now: Date }[]>`SELECT clock_timestamp() AS now`;
  return now;
}

/** Makes transactions that name the same thing take turns. */
export async function lockName(transaction: Transaction, name: string): Promise<void> {
  await transaction.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${name}, 0))`;
}
