import { PrismaPg } from '@prisma/adapter-pg';
import { type Prisma, PrismaClient } from './generated/client';

export type Transaction = Prisma.TransactionClient;

const CONNECT_TIMEOUT_MS = 5_000;
const TRANSACTION_TIMEOUT_MS = 60_000;

export class Database extends PrismaClient {
  constructor(connectionString: string) {
    const adapter = new PrismaPg({
      connectionString,
      max: 10,
      // pg waits for ever by default, and a request must get its 503.
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      query_timeout: TRANSACTION_TIMEOUT_MS,
      keepAlive: true,
      // A process that freezes while it holds a round's lock must not hold up the round.
      idle_in_transaction_session_timeout: 30_000,
      // The adapter reads and writes times as UTC. A receipt promises that its row is on disk.
      options: '-c TimeZone=UTC -c synchronous_commit=on',
    });
    // Prisma's defaults, 2 s to begin and 5 s in all, are too short for a close that waits on the round's lock.
    super({
      adapter,
      transactionOptions: { maxWait: 2 * CONNECT_TIMEOUT_MS, timeout: TRANSACTION_TIMEOUT_MS },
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
