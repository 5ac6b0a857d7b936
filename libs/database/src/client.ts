import { PrismaPg } from '@prisma/adapter-pg';
import { type Prisma, PrismaClient } from './generated/client';
import { CONNECT_TIMEOUT_MS, createPool, LONGEST_WAIT_MS } from './pool';

export type Transaction = Prisma.TransactionClient;

/** A statement of fixed text that begins with `-- prepared: NAME` is planned once for each connection. */
function preparedName({ sql }: { sql: string }): string {
  return /^\s*-- prepared: (\w+)/.exec(sql)?.[1] ?? '';
}

export class Database extends PrismaClient {
  constructor(connectionString: string) {
    super({
      adapter: new PrismaPg(createPool(connectionString), {
        disposeExternalPool: true,
        statementNameGenerator: preparedName,
      }),
      // Prisma's defaults, 2 s to begin and 5 s in all, are too short for a close that waits on the round's lock.
      transactionOptions: { maxWait: 3 * CONNECT_TIMEOUT_MS, timeout: LONGEST_WAIT_MS },
    });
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
