import { Body, Controller, Delete, Get, HttpCode, Ip, Post, Query } from '@nestjs/common';
import {
  type Account,
  type AccountQuery,
  accountQuerySchema,
  accountSchema,
  type Identity,
  identitySchema,
  type Invitation,
  invitationSchema,
  type IssuedKey,
  issuedKeySchema,
  type NewAccount,
  newAccountSchema,
  type Page,
  pageOf,
  type Redemption,
  redemptionSchema,
} from '@powergavel/contracts';
import { ALL_ROLES, Allow, Caller, OPERATORS, OVERSEERS } from '../http/access';
import { Retried, type Retry } from '../http/idempotency';
import { IdOf } from '../http/parameters';
import { Returns } from '../http/responses';
import { AccountsService } from './accounts.service';
import { KeysService } from './keys.service';

@Controller('v1')
export class AccountsController {
  constructor(
    private readonly accounts: AccountsService,
    private readonly keys: KeysService,
  ) {}

  @Get('me')
  @Allow(ALL_ROLES, "The key's account")
  @Returns(identitySchema)
  me(@Caller() caller: Identity): Identity {
    return caller;
  }

  @Post('accounts')
  @Allow(OPERATORS, 'Create an account and its invitation')
  @Returns(invitationSchema, 201)
  create(
    @Caller() caller: Identity,
    @Body({ schema: newAccountSchema }) account: NewAccount,
    @Retried() retry?: Retry,
  ): Promise<Invitation> {
    return this.accounts.create(caller, account, retry);
  }

  @Get('accounts')
  @Allow(OVERSEERS, 'List accounts and their keys')
  @Returns(pageOf(accountSchema))
  list(@Query({ schema: accountQuerySchema }) query: AccountQuery): Promise<Page<Account>> {
    return this.accounts.list(query);
  }

  @Post('accounts/:id/invitations')
  @Allow(OPERATORS, 'Invite an account again, as for a lost key')
  @Returns(invitationSchema, 201)
  invite(
    @Caller() caller: Identity,
    @IdOf('account') id: string,
    @Retried() retry?: Retry,
  ): Promise<Invitation> {
    return this.accounts.inviteAgain(caller, id, retry);
  }

  @Post('keys')
  @Allow('public', 'Trade an invitation for an API key')
  @Returns(issuedKeySchema, 201)
  redeem(
    @Body({ schema: redemptionSchema }) body: Redemption,
    @Ip() address: string,
    @Retried() retry?: Retry,
  ): Promise<IssuedKey> {
    return this.keys.redeem(body.inviteCode, address, retry);
  }

  @Delete('keys/:id')
  @Allow(ALL_ROLES, "Revoke a key: one's own, or for an operator any")
  @HttpCode(204)
  revoke(@Caller() caller: Identity, @IdOf('key') id: string): Promise<void> {
    return this.keys.revoke(caller, id);
  }
}
