import { Body, Controller, Delete, Get, Param, Post, Put, Query } from '@nestjs/common';
import {
  type BidFileOptions,
  bidFileOptionsSchema,
  type BidQuery,
  bidQuerySchema,
  type BidRevision,
  bidRevisionSchema,
  type BidValues,
  bidValuesSchema,
  type Identity,
  type InclusionProof,
  inclusionProofSchema,
  manyBidsSchema,
  nameSchema,
  type Page,
  pageOf,
  type PlacedBids,
  placedBidsSchema,
  type ProofQuery,
  proofQuerySchema,
  type Receipt,
  receiptSchema,
} from '@powergavel/contracts';
import { ALL_ROLES, Allow, BIDDERS, Caller } from '../http/access';
import { Upload } from '../http/bodies';
import { Retried, type Retry } from '../http/idempotency';
import { IdOf, Uploaded } from '../http/parameters';
import { Returns, Takes } from '../http/responses';
import { BidReader } from './bid-reader';
import { BiddingService } from './bidding.service';
import { ProofsService } from './proofs.service';

const Unit = (): ParameterDecorator => Param('unit', { schema: nameSchema });

@Controller('v1/rounds/:id')
export class BidsController {
  constructor(
    private readonly bidding: BiddingService,
    private readonly reader: BidReader,
    private readonly proofs: ProofsService,
  ) {}

  @Put('bids/:unit')
  @Allow(BIDDERS, "Place or replace a unit's bid", { placesBids: true })
  @Returns(receiptSchema)
  placeBid(
    @Caller() caller: Identity,
    @IdOf('round') id: string,
    @Unit() unit: string,
    @Body({ schema: bidValuesSchema }) values: BidValues,
  ): Promise<Receipt> {
    return this.bidding.change(caller, id, unit, values);
  }

  @Delete('bids/:unit')
  @Allow(BIDDERS, "Withdraw a unit's bid", { placesBids: true })
  @Returns(receiptSchema)
  withdrawBid(@Caller() caller: Identity, @IdOf('round') id: string, @Unit() unit: string): Promise<Receipt> {
    return this.bidding.change(caller, id, unit, null);
  }

  @Post('bids')
  @Allow(BIDDERS, 'Place many bids, all or none, from JSON or a file', { upload: 'bids', placesBids: true })
  @Takes(manyBidsSchema)
  @Returns(placedBidsSchema, 201)
  placeBids(
    @Caller() caller: Identity,
    @IdOf('round') id: string,
    @Uploaded() body: Upload,
    @Query({ schema: bidFileOptionsSchema }) options: BidFileOptions,
    @Retried() retry?: Retry,
  ): Promise<PlacedBids> {
    return this.bidding.placeMany(caller, id, body, options, retry);
  }

  @Get('bids')
  @Allow(ALL_ROLES, "The standing bids: one's own, or for operators and auditors all, once cleared")
  @Returns(pageOf(bidRevisionSchema))
  listBids(
    @Caller() caller: Identity,
    @IdOf('round') id: string,
    @Query({ schema: bidQuerySchema }) query: BidQuery,
  ): Promise<Page<BidRevision>> {
    return this.reader.list('bids', caller, id, query);
  }

  @Get('revisions')
  @Allow(ALL_ROLES, 'Every revision, visible as the bids are')
  @Returns(pageOf(bidRevisionSchema))
  listRevisions(
    @Caller() caller: Identity,
    @IdOf('round') id: string,
    @Query({ schema: bidQuerySchema }) query: BidQuery,
  ): Promise<Page<BidRevision>> {
    return this.reader.list('revisions', caller, id, query);
  }

  @Get('bids/:unit/proof')
  @Allow(BIDDERS, 'The proof that a receipt is under the signed root')
  @Returns(inclusionProofSchema)
  getInclusionProof(
    @Caller() caller: Identity,
    @IdOf('round') id: string,
    @Unit() unit: string,
    @Query({ schema: proofQuerySchema }) query: ProofQuery,
  ): Promise<InclusionProof> {
    return this.proofs.prove(caller, id, unit, query.revision);
  }
}
