import { Controller, Get, Post, Query, StreamableFile } from '@nestjs/common';
import {
  type Identity,
  type Page,
  pageOf,
  type PageQuery,
  pageQuerySchema,
  type PathPage,
  pathPageSchema,
  type Settlement,
  settlementRequestSchema,
  settlementSchema,
  type StretchPreview,
  stretchPreviewSchema,
} from '@powergavel/contracts';
import { ALL_ROLES, Allow, Caller, OPERATORS } from '../http/access';
import { Upload } from '../http/bodies';
import { Retried, type Retry } from '../http/idempotency';
import { IdOf, SettlementId, Uploaded } from '../http/parameters';
import { download, Returns, ReturnsCsv, Takes } from '../http/responses';
import { PathsService } from './paths.service';
import { type MeteredFileOptions, meteredFileOptionsSchema } from './request-reader';
import { SettlementRequests } from './settlement-requests';
import { SettlementsService } from './settlements.service';

@Controller('v1/rounds/:id/settlements')
export class SettlementsController {
  constructor(
    private readonly settlements: SettlementsService,
    private readonly requests: SettlementRequests,
    private readonly paths: PathsService,
  ) {}

  @Post()
  @Allow(OPERATORS, 'Book a binding stretch, or run a trial; a load file as the body is a metered series', {
    upload: true,
  })
  @Takes(settlementRequestSchema)
  @Returns(settlementSchema, 201)
  requestSettlement(
    @Caller() caller: Identity,
    @IdOf('round') roundId: string,
    @Uploaded() body: Upload,
    @Query({ schema: meteredFileOptionsSchema }) options: MeteredFileOptions,
    @Retried() retry?: Retry,
  ): Promise<Settlement> {
    return this.requests.request(caller, roundId, body, options, retry);
  }

  @Post('preview')
  @Allow(OPERATORS, 'Show what a binding stretch would book, storing nothing', { upload: true })
  @Takes(settlementRequestSchema)
  @Returns(stretchPreviewSchema)
  previewStretch(
    @IdOf('round') roundId: string,
    @Uploaded() body: Upload,
    @Query({ schema: meteredFileOptionsSchema }) options: MeteredFileOptions,
  ): Promise<StretchPreview> {
    return this.requests.preview(roundId, body, options);
  }

  @Get()
  @Allow(ALL_ROLES, "A round's settlements, oldest first")
  @Returns(pageOf(settlementSchema))
  listSettlements(
    @Caller() caller: Identity,
    @IdOf('round') roundId: string,
    @Query({ schema: pageQuerySchema }) query: PageQuery,
  ): Promise<Page<Settlement>> {
    return this.settlements.list(caller, roundId, query);
  }

  @Get(':settlementId')
  @Allow(ALL_ROLES, 'A settlement: whole, or for a bidder its own lines')
  @Returns(settlementSchema)
  getSettlement(
    @Caller() caller: Identity,
    @IdOf('round') roundId: string,
    @SettlementId() id: string,
  ): Promise<Settlement> {
    return this.settlements.get(caller, roundId, id);
  }

  @Get(':settlementId/path')
  @Allow(ALL_ROLES, 'The kept path, period by period')
  @Returns(pathPageSchema)
  getPath(
    @Caller() caller: Identity,
    @IdOf('round') roundId: string,
    @SettlementId() id: string,
    @Query({ schema: pageQuerySchema }) query: PageQuery,
  ): Promise<PathPage> {
    return this.paths.page(caller, roundId, id, query);
  }

  @Get(':settlementId/path.csv')
  @Allow(ALL_ROLES, 'The whole kept path')
  @ReturnsCsv()
  async getPathCsv(
    @Caller() caller: Identity,
    @IdOf('round') roundId: string,
    @SettlementId() id: string,
  ): Promise<StreamableFile> {
    return download(`path-${id}.csv`, await this.paths.csv(caller, roundId, id));
  }

  @Get(':settlementId/ledger.csv')
  @Allow(ALL_ROLES, 'The ledger')
  @ReturnsCsv()
  async getLedgerCsv(
    @Caller() caller: Identity,
    @IdOf('round') roundId: string,
    @SettlementId() id: string,
  ): Promise<StreamableFile> {
    const { binding, csv } = await this.settlements.ledger(caller, roundId, id);
    return download(`${binding ? '' : 'trial-'}ledger-${id}.csv`, csv);
  }
}
