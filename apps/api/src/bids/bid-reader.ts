import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { Keyring } from '@powergavel/audit';
import { type BidQuery, type BidRevision, type Identity, nameSchema, type Page } from '@powergavel/contracts';
import { Database, type RevisionRow, type RoundRow } from '@powergavel/database';
import {
  allRevisions,
  openReceipt,
  recordEvent,
  Refusal,
  type RevisionFilter,
  standingRevisions,
} from '@powergavel/rounds';
import { anyCasePattern } from '../accounts/names';
import { readCursor, serialSchema, toPage } from '../http/paging';
import { findRound } from '../rounds/round-queries';

const LISTS = { bids: standingRevisions, revisions: allRevisions };
const positionSchema = z.object({ bidder: nameSchema, unit: nameSchema, revision: serialSchema });

/** Whose bids the list is of; undefined is everyone's. */
function visibleBidder(caller: Identity, round: RoundRow, asked?: string): string | undefined {
  if (caller.role === 'bidder') {
    if (asked !== undefined && asked !== caller.name)
      throw new Refusal('forbidden', 'A bidder reads only its own bids.', 'bidder');
    return caller.name;
  }
  if (round.status === 'cleared') return asked;
  const reason =
    round.status === 'cancelled'
      ? 'for ever, since the round was cancelled'
      : round.status === 'void'
        ? 'for ever, since the round is void'
        : 'until the round has cleared';
  throw new Refusal('forbidden', `The bids are sealed ${reason}.`);
}

@Injectable()
export class BidReader {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
  ) {}

  async list(
    list: keyof typeof LISTS,
    caller: Identity,
    roundId: string,
    query: BidQuery,
  ): Promise<Page<BidRevision>> {
    const round = await findRound(this.database, roundId);
    const bidder = visibleBidder(caller, round, query.bidder);
    const after = readCursor(positionSchema, query.cursor);
    const rows = await LISTS[list](this.database, {
      roundId,
      ...(caller.role === 'bidder'
        ? { bidder, unit: query.unit }
        : await this.namesOrParts(roundId, bidder, query.unit)),
      after,
      take: query.limit + 1,
    });
    // Earlier readings are not logged: the log would tell operators who is bidding.
    if (round.status === 'cleared') {
      await recordEvent(this.database, 'bids.read', {
        actor: caller.name,
        roundId,
        list,
        count: Math.min(rows.length, query.limit),
      });
    }
    return toPage(
      rows,
      query.limit,
      (row) => positionSchema.parse(row),
      (row) => this.show(row, round, caller),
    );
  }

  /** A text that is no bidder's or unit's exact name is taken as part of one. */
  private async namesOrParts(
    roundId: string,
    bidder?: string,
    unit?: string,
  ): Promise<Partial<RevisionFilter>> {
    const isBidder =
      bidder === undefined || (await this.database.account.count({ where: { name: bidder } })) > 0;
    const isUnit =
      unit === undefined ||
      (await this.database.bidRevision.findFirst({ where: { roundId, unit }, select: { unit: true } }));
    return {
      ...(isBidder ? { bidder } : { bidderPattern: anyCasePattern(bidder) }),
      ...(isUnit ? { unit } : { unitPattern: anyCasePattern(unit) }),
    };
  }

  private show(row: RevisionRow, round: RoundRow, caller: Identity): BidRevision {
    const { bidder, unit, revision, action } = row;
    // An operator can invite itself into any account, so being the bidder is not enough: the key must have the same root.
    const sealed = round.status !== 'cleared' && action === 'place' && row.apiKeyId !== caller.rootKeyId;
    const facts = { bidder, unit, revision, action, receivedAt: row.receivedAt.toISOString(), sealed };
    if (sealed) return facts;
    const receipt = openReceipt(this.keyring, row, round.termsHash);
    return { ...facts, ...receipt.opening.values, receipt };
  }
}
