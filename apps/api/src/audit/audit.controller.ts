import { Controller, Get, Query, StreamableFile } from '@nestjs/common';
import {
  type AuditEvent,
  bundleSchema,
  type EventQuery,
  eventQuerySchema,
  eventSchema,
  type Identity,
  type Page,
  pageOf,
  type PublicKey,
  publicKeySchema,
} from '@powergavel/contracts';
import { Allow, Caller, OVERSEERS } from '../http/access';
import { IdOf } from '../http/parameters';
import { download, Returns } from '../http/responses';
import { BundlesService } from './bundles.service';
import { EventsService } from './events.service';

@Controller('v1')
export class AuditController {
  constructor(
    private readonly bundles: BundlesService,
    private readonly events: EventsService,
  ) {}

  @Get('public-keys')
  @Allow('public', 'Every key that has signed here, oldest first')
  @Returns(pageOf(publicKeySchema))
  async listPublicKeys(): Promise<Page<PublicKey>> {
    return { items: await this.bundles.publicKeys(), nextCursor: null };
  }

  @Get('rounds/:id/audit')
  @Allow(OVERSEERS, 'The audit bundle of a cleared round, for `powergavel verify`')
  @Returns(bundleSchema)
  async getAuditBundle(@Caller() caller: Identity, @IdOf('round') id: string): Promise<StreamableFile> {
    return download(`audit-${id}.json`, await this.bundles.bundle(caller, id));
  }

  @Get('events')
  @Allow(OVERSEERS, 'The event log, newest first')
  @Returns(pageOf(eventSchema))
  listEvents(@Query({ schema: eventQuerySchema }) query: EventQuery): Promise<Page<AuditEvent>> {
    return this.events.list(query);
  }
}
