import { Controller, Get, Post, Query, StreamableFile } from '@nestjs/common';
import {
  type BidImportOptions,
  bidReadOptionsSchema,
  type DemandReadOptions,
  demandReadOptionsSchema,
  type FileColumns,
  fileColumnsSchema,
  type ImportedBids,
  importedBidsSchema,
  type ImportedDemand,
  importedDemandSchema,
  type ReadOptions,
  readOptionsSchema,
} from '@powergavel/contracts';
import {
  bidTemplateCsv,
  readBidColumns,
  readBids,
  readDemand,
  readDemandColumns,
} from '@powergavel/importers';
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

  @Post('imports/bids/columns')
  @Allow(ALL_ROLES, 'List the columns of a table of bids, for the map option', { upload: 'bids' })
  @Takes()
  @Returns(fileColumnsSchema)
  previewBidColumns(
    @Uploaded() file: Upload,
    @Query({ schema: readOptionsSchema }) options: ReadOptions,
  ): Promise<FileColumns> {
    return readBidColumns(file.bytes, options);
  }

  @Post('imports/demand/columns')
  @Allow(ALL_ROLES, 'List the columns of a load file, for the map option', { upload: true })
  @Takes()
  @Returns(fileColumnsSchema)
  previewDemandColumns(
    @Uploaded() file: Upload,
    @Query({ schema: demandReadOptionsSchema }) options: DemandReadOptions,
  ): Promise<FileColumns> {
    return readDemandColumns(file.bytes, options);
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
