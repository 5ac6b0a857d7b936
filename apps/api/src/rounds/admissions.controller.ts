import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import {
  type Admission,
  admissionSchema,
  type Admitted,
  type Identity,
  newAdmissionsSchema,
  type Page,
  pageOf,
  type PageQuery,
  pageQuerySchema,
} from '@powergavel/contracts';
import { ALL_ROLES, Allow, Caller, OPERATORS } from '../http/access';
import { IdOf } from '../http/parameters';
import { Returns } from '../http/responses';
import { AdmissionsService } from './admissions.service';

@Controller('v1/rounds/:id/bidders')
export class AdmissionsController {
  constructor(private readonly admissions: AdmissionsService) {}

  @Get()
  @Allow(ALL_ROLES, 'The admitted bidders and their caps: all, or for a bidder its own row')
  @Returns(pageOf(admissionSchema))
  listAdmissions(
    @Caller() caller: Identity,
    @IdOf('round') id: string,
    @Query({ schema: pageQuerySchema }) query: PageQuery,
  ): Promise<Page<Admission>> {
    return this.admissions.list(caller, id, query);
  }

  @Post()
  @Allow(OPERATORS, 'Admit more bidders to an open round, or raise their caps')
  @Returns(pageOf(admissionSchema), 201)
  admitBidders(
    @Caller() caller: Identity,
    @IdOf('round') id: string,
    @Body({ schema: newAdmissionsSchema }) { bidders }: { bidders: Admitted[] },
  ): Promise<Page<Admission>> {
    return this.admissions.add(caller, id, bidders);
  }
}
