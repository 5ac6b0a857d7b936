import { Injectable } from '@nestjs/common';
import {
  type Identity,
  type KeptPath,
  type PageQuery,
  type PathPage,
  periodClock,
  type Plans,
  type UnitRef,
} from '@powergavel/contracts';
import { Database } from '@powergavel/database';
import { pathCsv } from '@powergavel/importers';
import { replayPath } from '@powergavel/mechanism';
import { ClosedAuctions } from '@powergavel/rounds';
import { badCursor } from '../http/paging';
import { OutcomesService } from '../outcomes/outcomes.service';
import { maySee } from '../outcomes/visibility';
import { bookingsOf, standingOf } from '../stretches/bookings';
import { SettlementsService } from './settlements.service';

/** Periods times units. */
const CELLS_PER_PAGE = 500_000;

interface Replay {
  units: UnitRef[];
  /** The period in which a stretch begins, and the one after a path's last. */
  from?: number;
  end: number;
  timeOf?: (period: number) => string;
  periods: Iterable<PathPage['items'][number]>;
}

/** Only a path's demand is stored. Who is up, and at what output, is replayed from the plan when it is read. */
@Injectable()
export class PathsService {
  constructor(
    private readonly database: Database,
    private readonly auctions: ClosedAuctions,
    private readonly outcomes: OutcomesService,
    private readonly settlements: SettlementsService,
  ) {}

  async page(
    caller: Identity,
    roundId: string,
    id: string,
    { limit, cursor = '0' }: PageQuery,
  ): Promise<PathPage> {
    if (!/^\d{1,7}$/.test(cursor)) throw badCursor();
    const { units, from, end, timeOf, periods } = await this.replay(caller, roundId, id, Number(cursor));
    const size = Math.min(limit, Math.ceil(CELLS_PER_PAGE / (units.length + 1)));
    const items: PathPage['items'] = [];
    for (const period of periods)
      if (items.push({ ...period, time: timeOf?.(period.period) }) === size) break;
    const next = (items.at(-1)?.period ?? end) + 1;
    return { items, nextCursor: next < end ? String(next) : null, units, periods: end - (from ?? 0), from };
  }

  async csv(caller: Identity, roundId: string, id: string): Promise<Iterable<string>> {
    const { units, periods, timeOf } = await this.replay(caller, roundId, id, 0);
    return pathCsv(units, periods, timeOf);
  }

  private async replay(
    caller: Identity,
    roundId: string,
    settlementId: string,
    wanted: number,
  ): Promise<Replay> {
    const { number, from } = await this.settlements.requireSettled(roundId, settlementId);
    const [auction, { plan }, { plans }, path] = await Promise.all([
      this.auctions.get(roundId),
      this.outcomes.whole(roundId),
      this.database.outcome.findUniqueOrThrow({ where: { roundId }, select: { plans: true } }),
      this.keptPath(settlementId),
    ]);
    if (from) path.demand = (await this.demandBefore(roundId, number, from)).concat(path.demand);
    const first = Math.max(wanted, from ?? 0);
    const visible = plan.map((row) => maySee(caller, row));
    const own = <Cell>(cells: Cell[]): Cell[] => cells.filter((_, row) => visible[row]);
    function* periods(): Replay['periods'] {
      if (first >= path.demand.length) return;
      for (const whole of replayPath(auction, (JSON.parse(plans) as Plans).main, path, first)) {
        const { period, demand, up, output } = whole;
        yield caller.role === 'bidder' ? { period, demand, up: own(up), output: own(output) } : whole;
      }
    }
    return {
      units: own(plan).map(({ bidder, unit }) => ({ bidder, unit })),
      from: from ?? undefined,
      end: path.demand.length,
      timeOf: periodClock(auction),
      periods: periods(),
    };
  }

  private async keptPath(settlementId: string): Promise<KeptPath> {
    const where = { settlementId };
    return JSON.parse(
      (await this.database.settlementResult.findUniqueOrThrow({ where, select: { path: true } })).path,
    );
  }

  /** A stretch went on from the earlier ones as they stood when it was settled. */
  private async demandBefore(roundId: string, number: number, from: number): Promise<number[]> {
    const then = (await bookingsOf(this.database, roundId)).filter((booking) => booking.number < number);
    const parts: number[][] = [];
    for (const earlier of standingOf(then))
      if (earlier.from < from) parts.push((await this.keptPath(earlier.id)).demand);
    return parts.flat();
  }
}
