import { Controller, Get, Query, StreamableFile } from '@nestjs/common';
import {
  type Identity,
  type OutcomeQuery,
  outcomeQuerySchema,
  type OutcomeSummary,
  outcomeSummarySchema,
  type Page,
  pageOf,
  type VisibleOutcome,
  visibleOutcomeSchema,
} from '@powergavel/contracts';
import { awardsCsv, planCsv, scheduleCsv } from '@powergavel/importers';
import { ALL_ROLES, Allow, Caller, OVERSEERS } from '../http/access';
import { IdOf } from '../http/parameters';
import { download, Returns, ReturnsCsv } from '../http/responses';
import { OutcomesService } from './outcomes.service';

@Controller('v1')
export class OutcomesController {
  constructor(private readonly outcomes: OutcomesService) {}

  @Get('outcomes')
  @Allow(OVERSEERS, 'List outcomes, newest first')
  @Returns(pageOf(outcomeSummarySchema))
  listOutcomes(
    @Caller() caller: Identity,
    @Query({ schema: outcomeQuerySchema }) query: OutcomeQuery,
  ): Promise<Page<OutcomeSummary>> {
    return this.outcomes.list(caller, query);
  }

  @Get('rounds/:id/outcome')
  @Allow(ALL_ROLES, 'The outcome: whole, or for a bidder the totals and its own rows')
  @Returns(visibleOutcomeSchema)
  getOutcome(@Caller() caller: Identity, @IdOf('round') id: string): Promise<VisibleOutcome> {
    return this.outcomes.get(caller, id);
  }

  @Get('rounds/:id/awards.csv')
  @Allow(ALL_ROLES, 'The awards, visible as in the outcome')
  @ReturnsCsv()
  async getAwardsCsv(@Caller() caller: Identity, @IdOf('round') id: string): Promise<StreamableFile> {
    const { awards, currency } = await this.outcomes.get(caller, id);
    return download(`awards-${id}.csv`, awardsCsv(awards, currency));
  }

  @Get('rounds/:id/plan.csv')
  @Allow(ALL_ROLES, 'The plan, visible as in the outcome')
  @ReturnsCsv()
  async getPlanCsv(@Caller() caller: Identity, @IdOf('round') id: string): Promise<StreamableFile> {
    const { plan, currency } = await this.outcomes.get(caller, id);
    return download(`plan-${id}.csv`, planCsv(plan, currency));
  }

  @Get('rounds/:id/schedule.csv')
  @Allow(ALL_ROLES, "A day-ahead round's schedule, period by period, visible as in the outcome")
  @ReturnsCsv()
  async getScheduleCsv(@Caller() caller: Identity, @IdOf('round') id: string): Promise<StreamableFile> {
    const [outcome, timeOf] = [await this.outcomes.get(caller, id), await this.outcomes.clockOf(id)];
    return download(`schedule-${id}.csv`, scheduleCsv(outcome, timeOf));
  }
}
