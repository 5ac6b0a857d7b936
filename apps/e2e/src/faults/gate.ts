import pg from 'pg';
import { eventually, type Platform } from '@powergavel/testing';

const gates: Gate[] = [];

/**
 * Holds up whoever inserts into a table, in the middle of its transaction or at its COMMIT. A fault then strikes at a
 * known point, however slow the machine is.
 */
export class Gate {
  private constructor(
    private readonly platform: Platform,
    private readonly keeper: pg.Client,
    private readonly id: number,
  ) {}

  /** `when` is a trigger's condition on the NEW row. */
  static async shut(platform: Platform, table: string, { when = 'true', atCommit = false } = {}) {
    const id = gates.length;
    const keeper = new pg.Client(platform.databaseUrl).on('error', () => undefined);
    await keeper.connect();
    await keeper.query(`
      SELECT pg_advisory_lock(0, ${id});
      CREATE FUNCTION gate_${id}() RETURNS trigger LANGUAGE plpgsql
        AS 'BEGIN PERFORM pg_advisory_xact_lock_shared(0, ${id}); RETURN NULL; END';
      CREATE CONSTRAINT TRIGGER gate_${id} AFTER INSERT ON ${table} ${atCommit ? 'INITIALLY DEFERRED' : ''}
        FOR EACH ROW WHEN (${when}) EXECUTE FUNCTION gate_${id}()`);
    return (gates[id] = new Gate(platform, keeper, id));
  }

  /** So that a test that fails holds up no other. */
  static async openAll() {
    await Promise.all(gates.map((gate) => gate.open()));
  }

  /** The sessions that are held up, at the gate or behind one that is. */
  held(): Promise<{ pid: number; application: string }[]> {
    return this.platform.sql(
      `SELECT pid, application_name AS application FROM pg_stat_activity
       WHERE pid || pg_blocking_pids(pid) && ARRAY(
         SELECT pid FROM pg_locks WHERE locktype = 'advisory' AND (classid, objid, objsubid) = (0, $1, 2) AND NOT granted)`,
      [this.id],
    );
  }

  holds(count = 1) {
    return eventually(`${count} at the gate`, async () => {
      const held = await this.held();
      return held.length >= count ? held : undefined;
    });
  }

  /** The trigger stays, and holds up nobody. */
  open() {
    return this.keeper.end();
  }
}
