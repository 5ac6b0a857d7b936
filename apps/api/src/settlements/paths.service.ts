import { Injectable } from '@nestjs/common';
import type { Identity, KeptPath, PageQuery, PathPage, Plans, UnitRef } from '@powergavel/contracts';
import { Database } from '@powergavel/database';
import { pathCsv } from '@powergavel/importers';
import { replayPath } from '@powergavel/mechanism';
import { ClosedAuctions } from '@powergavel/rounds';
import { badCursor } from '../http/paging';
import { OutcomesService } from '../outcomes/outcomes.service';
import { maySee } from '../outcomes/visibility';
import { SettlementsService } from './settlements.service';

/** Periods times units. */
const CELLS_PER_PAGE = 500_000;

interface Replay {
  units: UnitRef[];
  length: number;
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
    const from = Number(cursor);
    const { units, length, periods } = await this.replay(caller, roundId, id, from);
    const size = Math.min(limit, Math.ceil(CELLS_PER_PAGE / (units.length + 1)));
    const items: PathPage['items'] = [];
    for (const period of periods) if (items.push(period) === size) break;
    return { items, nextCursor: from + size < length ? String(from + size) : null, units, periods: length };
  }

  async csv(caller: Identity, roundId: string, id: string): Promise<Iterable<string>> {
    const { units, periods } = await this.replay(caller, roundId, id, 0);
    return pathCsv(units, periods);
  }

  private async replay(
    caller: Identity,
    roundId: string,
    settlementId: string,
    from: number,
  ): Promise<Replay> {
    await this.settlements.requireSettled(roundId, settlementId);
    const [auction, { plan }, { plans }, stored] = await Promise.all([
      this.auctions.get(roundId),
      this.outcomes.whole(roundId),
      this.database.outcome.findUniqueOrThrow({ where: { roundId }, select: { plans: true } }),
      this.database.settlementResult.findUniqueOrThrow({ where: { settlementId }, select: { path: true } }),
    ]);
    const path: KeptPath = JSON.parse(stored.path);
    const visible = plan.map((row) => maySee(caller, row));
    const own = <Cell>(cells: Cell[]): Cell[] => cells.filter((_, row) => visible[row]);
    function* periods(): Replay['periods'] {
      if (from >= path.demand.length) return;
      for (const whole of replayPath(auction, (JSON.parse(plans) as Plans).main, path, from)) {
        const { period, demand, up, output } = whole;
        yield caller.role === 'bidder' ? { period, demand, up: own(up), output: own(output) } : whole;
      }
    }
    return {
      units: own(plan).map(({ bidder, unit }) => ({ bidder, unit })),
      length: path.demand.length,
      periods: periods(),
    };
  }
}
