// Raw SQL on the pool itself, for the path of a bid. Through Prisma a statement takes more than twice the CPU time.
import type pg from 'pg';
import { Prisma } from './generated/client';
import { socketOf } from './pool';

/** The part of Prisma's client that runs raw SQL, so that the same code runs on either. */
export interface RawSql {
  $queryRaw<Rows>(strings: TemplateStringsArray, ...values: unknown[]): Promise<Rows>;
}

/** A statement of fixed text that begins with `-- prepared: NAME` is planned once for each connection. */
const PREPARED = /^\s*-- prepared: (\w+)/;

function rawSqlOn(connection: pg.Pool | pg.PoolClient, begun?: Promise<unknown>): RawSql {
  return {
    async $queryRaw<Rows>(strings: TemplateStringsArray, ...parts: unknown[]) {
      const { text, values } = Prisma.sql(strings, ...parts);
      const [, { rows }] = await Promise.all([
        begun,
        connection.query({ name: PREPARED.exec(text)?.[1], text, values }),
      ]);
      return rows as Rows;
    },
  };
}

export class DirectSql implements RawSql {
  readonly $queryRaw: RawSql['$queryRaw'];

  constructor(private readonly pool: pg.Pool) {
    this.$queryRaw = rawSqlOn(pool).$queryRaw;
  }

  async transaction<T>(work: (transaction: RawSql) => Promise<T>): Promise<T> {
    const client = await this.pool.connect();
    let broken = false;
    try {
      // BEGIN and the work's first statements leave in one packet. Its failure fails them, so nothing follows it.
      const socket = socketOf(client);
      socket.cork();
      process.nextTick(() => socket.uncork());
      const result = await work(rawSqlOn(client, client.query('BEGIN')));
      await client.query('COMMIT');
      return result;
    } catch (error) {
      await client.query('ROLLBACK').catch(() => (broken = true));
      throw error;
    } finally {
      client.release(broken);
    }
  }
}
