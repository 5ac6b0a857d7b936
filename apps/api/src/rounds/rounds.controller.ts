import { Controller, Get, Header, Post, Query, StreamableFile } from '@nestjs/common';
import {
  type DemandReadOptions,
  demandReadOptionsSchema,
  type Identity,
  newRoundSchema,
  type Page,
  pageOf,
  type Round,
  type RoundDetail,
  roundDetailSchema,
  type RoundQuery,
  roundQuerySchema,
  roundSchema,
  roundTermsSchema,
} from '@powergavel/contracts';
import { ALL_ROLES, Allow, Caller, OPERATORS } from '../http/access';
import { Upload } from '../http/bodies';
import { Retried, type Retry } from '../http/idempotency';
import { IdOf, Uploaded } from '../http/parameters';
import { download, Returns, ReturnsCsv, Takes } from '../http/responses';
import { RoundOpener } from './round-opener';
import { RoundsService } from './rounds.service';

@Controller('v1/rounds')
export class RoundsController {
  constructor(
    private readonly opener: RoundOpener,
    private readonly rounds: RoundsService,
  ) {}

  @Post()
  @Allow(OPERATORS, 'Open a round, from JSON or from a form of `terms` and a load `file`', { upload: true })
  @Takes(newRoundSchema, { termsBesideFile: true })
  @Returns(roundSchema, 201)
  openRound(
    @Caller() caller: Identity,
    @Uploaded() body: Upload,
    @Query({ schema: demandReadOptionsSchema }) options: DemandReadOptions,
    @Retried() retry?: Retry,
  ): Promise<Round> {
    return this.opener.open(caller, body, options, retry);
  }

  @Get()
  @Allow(ALL_ROLES, 'List rounds, newest first')
  @Returns(pageOf(roundSchema))
  listRounds(
    @Caller() caller: Identity,
    @Query({ schema: roundQuerySchema }) query: RoundQuery,
  ): Promise<Page<Round>> {
    return this.rounds.list(caller, query);
  }

  @Get(':id')
  @Allow(ALL_ROLES, 'A round, with its progress')
  @Returns(roundDetailSchema)
  getRound(@Caller() caller: Identity, @IdOf('round') id: string): Promise<RoundDetail> {
    return this.rounds.get(caller, id);
  }

  @Get(':id/terms')
  @Allow(ALL_ROLES, "A round's whole terms, as receipts cover them")
  @Header('Content-Type', 'application/json; charset=utf-8')
  @Returns(roundTermsSchema)
  getTerms(@IdOf('round') id: string): Promise<string> {
    return this.rounds.terms(id);
  }

  @Get(':id/demand.csv')
  @Allow(ALL_ROLES, "A round's demand: its series, or else its levels and their shares of the time")
  @ReturnsCsv()
  async getDemandCsv(@IdOf('round') id: string): Promise<StreamableFile> {
    return download(`demand-${id}.csv`, await this.rounds.demandCsv(id));
  }

  @Post(':id/close')
  @Allow(OPERATORS, 'Close a round and start clearing it')
  @Returns(roundSchema)
  closeRound(@Caller() caller: Identity, @IdOf('round') id: string): Promise<Round> {
    return this.rounds.close(caller, id);
  }

  @Post(':id/cancel')
  @Allow(OPERATORS, 'Cancel an open or a failed round; its bids stay sealed')
  @Returns(roundSchema)
  cancelRound(@Caller() caller: Identity, @IdOf('round') id: string): Promise<Round> {
    return this.rounds.cancel(caller, id);
  }

  @Post(':id/retry')
  @Allow(OPERATORS, 'Clear a failed round again')
  @Returns(roundSchema)
  retryRound(@Caller() caller: Identity, @IdOf('round') id: string): Promise<Round> {
    return this.rounds.retry(caller, id);
  }
}
