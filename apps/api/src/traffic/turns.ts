import { RateLimited } from '../http/gatekeeper';

/** Lets so many tasks run at once. The others wait, in their order of arrival. */
export class Line {
  private running = 0;
  private readonly waiting: (() => void)[] = [];

  constructor(
    private readonly atOnce: number,
    private readonly longestRestMs: number = 0,
  ) {}

  get length(): number {
    return this.running + this.waiting.length;
  }

  async run<T>(task: () => Promise<T>): Promise<T> {
    if (this.running < this.atOnce) this.running++;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    const start = performance.now();
    try {
      return await task();
    } finally {
      const next = this.waiting.shift();
      // After the event loop has had a turn, or tasks that never wait would run back to back.
      if (!next) this.running--;
      else if (this.longestRestMs === 0) setImmediate(next);
      else setTimeout(next, Math.min(performance.now() - start, this.longestRestMs));
    }
  }
}

export interface TurnLimits {
  /** How many of one account's requests run at once. */
  each: number;
  /** How many an account may have in all, running or waiting. */
  longestLine: number;
  /** How many requests run at once, whoever's they are. */
  inAll?: number;
  /** Where an account has more waiting, it rests as long as its last request took, up to this. */
  longestRestMs?: number;
}

/** Shares something fairly: each account waits in a line of its own, and only its head joins the common one. */
export class Turns {
  private readonly lines = new Map<string, Line>();
  private readonly common: Line;

  constructor(
    private readonly what: string,
    private readonly limits: TurnLimits,
  ) {
    this.common = new Line(limits.inAll ?? Infinity);
  }

  async run<T>(account: string, task: () => Promise<T>): Promise<T> {
    const { each, longestLine, longestRestMs } = this.limits;
    const line = this.lines.get(account) ?? new Line(each, longestRestMs);
    if (line.length >= longestLine)
      throw new RateLimited(`This account is at its limit of ${longestLine} unanswered ${this.what}.`, 2);
    this.lines.set(account, line);
    try {
      return await line.run(() => this.common.run(task));
    } finally {
      if (line.length === 0 && this.lines.get(account) === line) this.lines.delete(account);
    }
  }
}
