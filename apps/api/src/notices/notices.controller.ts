import { Body, Controller, Delete, Get, Put, Query } from '@nestjs/common';
import {
  type Contact,
  contactSchema,
  type Identity,
  type NewContact,
  newContactSchema,
  type Notice,
  type NoticeQuery,
  noticeQuerySchema,
  noticeSchema,
  type Page,
  pageOf,
} from '@powergavel/contracts';
import { ALL_ROLES, Allow, Caller } from '../http/access';
import { Returns } from '../http/responses';
import { ContactsService } from './contacts.service';
import { FeedService } from './feed.service';

@Controller('v1/me')
export class NoticesController {
  constructor(
    private readonly feed: FeedService,
    private readonly contacts: ContactsService,
  ) {}

  @Get('events')
  @Allow(ALL_ROLES, 'What concerns this account, newest first')
  @Returns(pageOf(noticeSchema))
  listNotices(
    @Caller() caller: Identity,
    @Query({ schema: noticeQuerySchema }) query: NoticeQuery,
  ): Promise<Page<Notice>> {
    return this.feed.list(caller, query);
  }

  @Get('email')
  @Allow(ALL_ROLES, 'The address that notices are mailed to')
  @Returns(contactSchema)
  getEmail(@Caller() caller: Identity): Promise<Contact> {
    return this.contacts.get(caller);
  }

  @Put('email')
  @Allow(ALL_ROLES, 'Give or change the address that notices are mailed to')
  @Returns(contactSchema)
  setEmail(
    @Caller() caller: Identity,
    @Body({ schema: newContactSchema }) body: NewContact,
  ): Promise<Contact> {
    return this.contacts.set(caller, body.email);
  }

  @Delete('email')
  @Allow(ALL_ROLES, 'Stop the mail')
  @Returns(contactSchema)
  removeEmail(@Caller() caller: Identity): Promise<Contact> {
    return this.contacts.set(caller, null);
  }
}
