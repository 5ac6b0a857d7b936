/** What the prices say of the time in which units with one pair of triggers are up. Net costs are costs less earnings. */
export interface Prospect {
  /** The share of all time that this is, and the worth of the load in it. */
  timeUp: number;
  loadWorth: number;
  /** By kind: the net cost of a unit that is already up. */
  running: Float32Array;
  /** By kind: the least net cost of a unit that is not, whether it joins here, joins later or stays out. */
  waiting: Float32Array;
  /**
   * By kind: how much more it costs to join here than to do the best of the other two. Negative where joining wins;
   * and then it is set against a real delay, or scans would fill with drafts that put a unit off by a stage or two.
   */
  regret: Float32Array;
}

/** An outlook's prospects, by pair. They take megabytes, so a store keeps its tables for the next outlook to fill. */
export class Prospects {
  private readonly tables: Prospect[] = [];
  private readonly byPair = new Map<number, Prospect>();

  constructor(private readonly kinds: number) {}

  clear(): void {
    this.byPair.clear();
  }

  /** Gives up the tables too. */
  release(): void {
    this.clear();
    this.tables.length = 0;
  }

  at(pair: number): Prospect | undefined {
    return this.byPair.get(pair);
  }

  /** A prospect for a pair that has none. The caller must write all of it. */
  add(pair: number): Prospect {
    const table = (): Float32Array => new Float32Array(this.kinds);
    const prospect = (this.tables[this.byPair.size] ??= {
      timeUp: 0,
      loadWorth: 0,
      running: table(),
      waiting: table(),
      regret: table(),
    });
    this.byPair.set(pair, prospect);
    return prospect;
  }
}
