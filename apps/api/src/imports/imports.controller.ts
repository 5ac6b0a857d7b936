import { Controller, Get, Post, Query, StreamableFile } from '@nestjs/common';
import {
  type BidImportOptions,
  bidReadOptionsSchema,
  type DemandReadOptions,
  demandReadOptionsSchema,
  type ImportedBids,
  importedBidsSchema,
  type ImportedDemand,
  importedDemandSchema,
} from '@powergavel/contracts';
import { bidTemplateCsv, readBids, readDemand } from '@powergavel/importers';
import { ALL_ROLES, Allow } from '../http/access';
import { Upload } from '../http/bodies';
import { Uploaded } from '../http/parameters';
import { download, Returns, ReturnsCsv, Takes } from '../http/responses';

@Controller('v1')
export class ImportsController {
  @Post('imports/bids')
  @Allow(ALL_ROLES, 'Show how a file of bids is read, storing nothing', { upload: 'bids' })
  @Takes()
  @Returns(importedBidsSchema)
  previewBids(
    @Uploaded() file: Upload,
    @Query({ schema: bidReadOptionsSchema }) options: BidImportOptions,
  ): Promise<ImportedBids> {
    return readBids(file.bytes, options);
  }

  @Post('imports/demand')
  @Allow(ALL_ROLES, 'Show how a load file is read, storing nothing', { upload: true })
  @Takes()
  @Returns(importedDemandSchema)
  previewDemand(
    @Uploaded() file: Upload,
    @Query({ schema: demandReadOptionsSchema }) options: DemandReadOptions,
  ): Promise<ImportedDemand> {
    return readDemand(file.bytes, options);
  }

  @Get('bid-template.csv')
  @Allow(ALL_ROLES, 'A bid file to fill in')
  @ReturnsCsv()
  getBidTemplateCsv(
    @Query({ schema: bidReadOptionsSchema.pick({ model: true }) }) { model }: BidImportOptions,
  ): StreamableFile {
    return download('bid-template.csv', bidTemplateCsv(model));
  }
}
