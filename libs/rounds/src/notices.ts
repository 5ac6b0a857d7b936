// Which events concern which accounts, and in what words. The feed and the mail both follow this one table.
import type { AuditEvent, EventType, Notice } from '@powergavel/contracts';
import { Prisma, type Transaction } from '@powergavel/database';

const OVERSEES = Prisma.sql`account.role <> 'bidder'`;

const HAS_BID = Prisma.sql`EXISTS (
  SELECT FROM participations WHERE round_id = event.round_id AND bidder = account.name)`;

/** At the event's time, so that a later bid does not rewrite the feed. */
const HAD_STANDING_BID = Prisma.sql`EXISTS (
  SELECT FROM (
    SELECT DISTINCT ON (unit) action FROM bid_revisions
    WHERE round_id = event.round_id AND bidder = account.name AND received_at <= event.at
    ORDER BY unit, revision DESC
  ) AS last WHERE action = 'place')`;

const COULD_BID = Prisma.sql`account.role = 'bidder' AND NOT EXISTS (
  SELECT FROM rounds WHERE id = event.round_id AND (closed_at < account.created_at OR (
    restricted AND NOT EXISTS (SELECT FROM admissions WHERE round_id = rounds.id AND bidder = account.name))))`;

/** Those on a round's first list are admitted before it opens, and hear of it when it does. */
const IS_ADMITTED_LATER = Prisma.sql`event.detail->>'bidder' = account.name AND EXISTS (
  SELECT FROM events WHERE round_id = event.round_id AND type = 'round.created' AND id < event.id)`;

/** Conditions on a row `event` and a row `account`. */
const READERS = {
  itsAccount: Prisma.sql`event.detail->>'account' = account.name`,
  itsBidder: IS_ADMITTED_LATER,
  overseers: OVERSEES,
  allWhoCouldBid: Prisma.sql`${OVERSEES} OR ${COULD_BID}`,
  allWhoBid: Prisma.sql`${OVERSEES} OR ${HAS_BID}`,
  biddersWithNoBid: Prisma.sql`${COULD_BID} AND NOT ${HAD_STANDING_BID}`,
};

type Facts = Pick<Notice, 'roundName' | 'detail'>;

interface Telling {
  to: keyof typeof READERS;
  says(facts: Facts): string;
  mailed?(detail: Notice['detail']): boolean;
}

const always = (): boolean => true;
const round = ({ roundName }: Facts): string => `“${roundName}”`;
const key = ({ detail }: Facts): string =>
  detail.keyName === undefined ? 'A key' : `The key “${detail.keyName}”`;

/** Null where an event is for the event log alone. */
const TELLINGS: Record<EventType, Telling | null> = {
  'account.created': null,
  'invitation.created': { to: 'itsAccount', says: () => 'An operator made an invitation to your account.' },
  'key.issued': {
    to: 'itsAccount',
    says: (facts) => `${key(facts)} was issued for your account.`,
    mailed: always,
  },
  'key.revoked': { to: 'itsAccount', says: (facts) => `${key(facts)} of your account was revoked.` },
  'email.changed': {
    to: 'itsAccount',
    says: () => "Your account's e-mail address was changed.",
    mailed: always,
  },
  'server-key.added': null,
  'round.created': {
    to: 'allWhoCouldBid',
    says: (facts) => `The round ${round(facts)} was opened.`,
    mailed: always,
  },
  'bidder.admitted': {
    to: 'itsBidder',
    says: (facts) => `You were admitted to ${round(facts)}, or may offer more in it.`,
    mailed: always,
  },
  'round.closing': {
    to: 'biddersWithNoBid',
    says: (facts) => `The deadline of ${round(facts)} is near, and you have no bid in it.`,
    mailed: always,
  },
  'round.closed': { to: 'allWhoCouldBid', says: (facts) => `The round ${round(facts)} has closed.` },
  'round.cancelled': {
    to: 'allWhoCouldBid',
    says: (facts) => `The round ${round(facts)} was cancelled.`,
    mailed: always,
  },
  'round.failed': {
    to: 'overseers',
    says: (facts) => `The round ${round(facts)} failed to clear.`,
    mailed: always,
  },
  'round.retried': { to: 'overseers', says: (facts) => `The round ${round(facts)} is being cleared again.` },
  'round.cleared': {
    to: 'allWhoBid',
    says: (facts) => `The result of ${round(facts)} is ready.`,
    mailed: always,
  },
  'round.voided': {
    to: 'allWhoBid',
    says: (facts) => `The round ${round(facts)} is void, and nobody owes anything.`,
    mailed: always,
  },
  'settlement.requested': null,
  'settlement.settled': {
    to: 'allWhoBid',
    says: (facts) =>
      `A ${facts.detail.binding ? 'statement' : 'trial settlement'} of ${round(facts)} is ready.`,
    mailed: ({ binding }) => binding === true,
  },
  'settlement.failed': { to: 'overseers', says: (facts) => `A settlement of ${round(facts)} failed.` },
  'bids.read': null,
  'bundle.read': null,
};

/** An event's detail may name other accounts, so a notice keeps only these. */
const SHOWN_DETAIL = ['keyId', 'keyName', 'settlementId', 'binding'];

const TOLD = Object.entries(TELLINGS).flatMap(([type, telling]) => (telling ? [{ type, ...telling }] : []));

/** Whether a row `event` concerns a row `account`. */
export const EVENT_CONCERNS_ACCOUNT = Prisma.sql`
  event.type = ANY(${TOLD.map(({ type }) => type)})
  AND CASE event.type ${Prisma.join(
    TOLD.map(({ type, to }) => Prisma.sql`WHEN ${type} THEN ${READERS[to]}`),
    ' ',
  )} END`;

export interface NoticeRow extends Pick<AuditEvent, 'type' | 'roundId' | 'detail'> {
  id: bigint;
  at: Date;
  roundName: string | null;
}

/** What makes a `NoticeRow` of a row `event`. */
export const NOTICE_COLUMNS = Prisma.sql`event.id, event.type, event.at, event.round_id AS "roundId", event.detail,
  (SELECT name FROM rounds WHERE id = event.round_id) AS "roundName"`;

export function toNotice({ id, type, at, roundId, roundName, detail: whole }: NoticeRow): Notice {
  const detail = Object.fromEntries(Object.entries(whole).filter(([name]) => SHOWN_DETAIL.includes(name)));
  const message = TELLINGS[type]?.says({ roundName, detail }) ?? type;
  return { id: String(id), type, at: at.toISOString(), roundId, roundName, message, detail };
}

/** Leaves a mail owed to each account that the event concerns, at the address that it has now. */
export async function oweMail(
  transaction: Transaction,
  { id, type, detail }: Pick<NoticeRow, 'id' | 'type' | 'detail'>,
): Promise<void> {
  const telling = TELLINGS[type];
  if (!telling?.mailed?.(detail)) return;
  await transaction.$executeRaw`
    INSERT INTO mails (event_id, account_id, email)
    SELECT event.id, account.id, email
    FROM events AS event, contacts JOIN accounts AS account ON account.id = account_id
    WHERE event.id = ${id} AND (${READERS[telling.to]})`;
}
