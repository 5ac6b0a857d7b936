import { type DynamicModule, Module, type Provider } from '@nestjs/common';
import { AccountsController } from './accounts/accounts.controller';
import { AccountsService } from './accounts/accounts.service';
import { KeysService } from './accounts/keys.service';
import { AuditController } from './audit/audit.controller';
import { BundlesService } from './audit/bundles.service';
import { EventsService } from './audit/events.service';
import { BidReader } from './bids/bid-reader';
import { BidWriter } from './bids/bid-writer';
import { BiddingService } from './bids/bidding.service';
import { BidsController } from './bids/bids.controller';
import { BulkWriter } from './bids/bulk-writer';
import { ProofsService } from './bids/proofs.service';
import { HealthController } from './health/health.controller';
import { Idempotency } from './http/idempotency';
import { ImportsController } from './imports/imports.controller';
import { ContactsService } from './notices/contacts.service';
import { FeedService } from './notices/feed.service';
import { NoticesController } from './notices/notices.controller';
import { OutcomesController } from './outcomes/outcomes.controller';
import { OutcomesService } from './outcomes/outcomes.service';
import { AdmissionsController } from './rounds/admissions.controller';
import { AdmissionsService } from './rounds/admissions.service';
import { RoundOpener } from './rounds/round-opener';
import { RoundsController } from './rounds/rounds.controller';
import { RoundsService } from './rounds/rounds.service';
import { PathsService } from './settlements/paths.service';
import { SettlementRequests } from './settlements/settlement-requests';
import { SettlementsController } from './settlements/settlements.controller';
import { SettlementsService } from './settlements/settlements.service';
import { StatementsController } from './stretches/statements.controller';
import { StatementsService } from './stretches/statements.service';
import { StretchesService } from './stretches/stretches.service';

@Module({
  controllers: [
    AccountsController,
    NoticesController,
    RoundsController,
    AdmissionsController,
    BidsController,
    OutcomesController,
    SettlementsController,
    StatementsController,
    AuditController,
    ImportsController,
    HealthController,
  ],
  providers: [
    AccountsService,
    KeysService,
    FeedService,
    ContactsService,
    RoundOpener,
    RoundsService,
    AdmissionsService,
    BiddingService,
    BidWriter,
    BulkWriter,
    BidReader,
    ProofsService,
    OutcomesService,
    SettlementsService,
    SettlementRequests,
    PathsService,
    StretchesService,
    StatementsService,
    BundlesService,
    EventsService,
    Idempotency,
  ],
})
export class ApiModule {
  /** `providers` are the things that were set up before Nest. */
  static using(providers: Provider[]): DynamicModule {
    return { module: ApiModule, providers };
  }
}
