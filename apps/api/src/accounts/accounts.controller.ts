import { Body, Controller, Delete, Get, HttpCode, Ip, Post, Query } from '@nestjs/common';
import {
  type Account,
  type AccountQuery,
  accountQuerySchema,
  accountSchema,
  type Identity,
  identitySchema,
  type Invitation,
  type InvitationPreview,
  invitationPreviewSchema,
  invitationSchema,
  type IssuedKey,
  issuedKeySchema,
  type Key,
  keySchema,
  type NewAccount,
  newAccountSchema,
  type NewKey,
  newKeySchema,
  type Page,
  pageOf,
  type PageQuery,
  pageQuerySchema,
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
  getMe(@Caller() caller: Identity): Identity {
    return caller;
  }

  @Post('accounts')
  @Allow(OPERATORS, 'Create an account and its invitation')
  @Returns(invitationSchema, 201)
  createAccount(
    @Caller() caller: Identity,
    @Body({ schema: newAccountSchema }) account: NewAccount,
    @Retried() retry?: Retry,
  ): Promise<Invitation> {
    return this.accounts.create(caller, account, retry);
  }

  @Get('accounts')
  @Allow(OVERSEERS, 'List accounts and their keys')
  @Returns(pageOf(accountSchema))
  listAccounts(@Query({ schema: accountQuerySchema }) query: AccountQuery): Promise<Page<Account>> {
    return this.accounts.list(query);
  }

  @Post('accounts/:id/invitations')
  @Allow(OPERATORS, 'Invite an account again, as for a lost key')
  @Returns(invitationSchema, 201)
  createInvitation(
    @Caller() caller: Identity,
    @IdOf('account') id: string,
    @Retried() retry?: Retry,
  ): Promise<Invitation> {
    return this.accounts.inviteAgain(caller, id, retry);
  }

  // A POST, so that the code is in no URL and so in no log.
  @Post('invitations/preview')
  @Allow('public', 'Tell which account an invitation is for, without spending it')
  @Returns(invitationPreviewSchema)
  previewInvitation(
    @Body({ schema: redemptionSchema }) body: Redemption,
    @Ip() address: string,
  ): Promise<InvitationPreview> {
    return this.keys.preview(body.inviteCode, address);
  }

  @Post('keys')
  @Allow('public', 'Trade an invitation for an API key')
  @Returns(issuedKeySchema, 201)
  redeemInvitation(
    @Body({ schema: redemptionSchema }) body: Redemption,
    @Ip() address: string,
    @Retried() retry?: Retry,
  ): Promise<IssuedKey> {
    return this.keys.redeem(body.inviteCode, address, retry);
  }

  @Post('me/keys')
  @Allow(ALL_ROLES, 'Issue a further key of this account, which sees the same sealed values')
  @Returns(issuedKeySchema, 201)
  issueKey(
    @Caller() caller: Identity,
    @Body({ schema: newKeySchema }) key: NewKey,
    @Retried() retry?: Retry,
  ): Promise<IssuedKey> {
    return this.keys.issueFurther(caller, key, retry);
  }

  @Get('me/keys')
  @Allow(ALL_ROLES, "List this account's keys, oldest first")
  @Returns(pageOf(keySchema))
  listKeys(
    @Caller() caller: Identity,
    @Query({ schema: pageQuerySchema }) query: PageQuery,
  ): Promise<Page<Key>> {
    return this.keys.list(caller, query);
  }

  @Delete('keys/:id')
  @Allow(ALL_ROLES, "Revoke a key and those it issued: one of this account's, or for an operator any")
  @HttpCode(204)
  revokeKey(@Caller() caller: Identity, @IdOf('key') id: string): Promise<void> {
    return this.keys.revoke(caller, id);
  }
}
