// Mail that is owed is a row, which goes only once an SMTP server has taken the mail or refused it for good.
import type { Database } from '@powergavel/database';
import { NOTICE_COLUMNS, type NoticeRow } from '@powergavel/rounds';

/** Longer than a sending can last. Another worker takes over a mail whose sender has died after this. */
const LEASE_SECONDS = 120;
const RETRY_SECONDS = { first: 2, longest: 600 };
const GIVE_UP_DAYS = 3;

export interface OwedMail extends NoticeRow {
  accountId: string;
  account: string;
  email: string;
  attempts: number;
  /** The round's deadline, while it is still to come. */
  openUntil: Date | null;
  /** When the round begins to take bids, while that is still to come. */
  opensAt: Date | null;
}

export async function claimMail(database: Database): Promise<OwedMail | undefined> {
  const [mail] = await database.$queryRaw<OwedMail[]>`
    WITH claimed AS (
      UPDATE mails SET attempts = attempts + 1, due_at = now() + make_interval(secs => ${LEASE_SECONDS})
      WHERE (event_id, account_id) = (
        SELECT event_id, account_id FROM mails WHERE due_at <= now() ORDER BY due_at LIMIT 1 FOR UPDATE SKIP LOCKED)
      RETURNING *
    )
    SELECT ${NOTICE_COLUMNS}, account.id AS "accountId", account.name AS account, email, attempts,
      (SELECT closes_at FROM rounds WHERE id = event.round_id AND status = 'open' AND closes_at > now()) AS "openUntil",
      (SELECT opens_at FROM rounds WHERE id = event.round_id AND status = 'open' AND opens_at > now()) AS "opensAt"
    FROM claimed JOIN events AS event ON event.id = event_id JOIN accounts AS account ON account.id = account_id`;
  return mail;
}

export async function forgetMail(database: Database, { id, accountId }: OwedMail): Promise<void> {
  await database.mail.deleteMany({ where: { eventId: id, accountId } });
}

/** Each wait is twice the last. */
export async function postponeMail(database: Database, { id, accountId }: OwedMail): Promise<void> {
  await database.$executeRaw`
    UPDATE mails SET due_at = now() + make_interval(
      secs => least(${RETRY_SECONDS.first} << least(attempts - 1, 20), ${RETRY_SECONDS.longest}))
    WHERE event_id = ${id} AND account_id = ${accountId}::uuid`;
}

/** Returns how many were given up. */
export function forgetStaleMail(database: Database): Promise<number> {
  return database.$executeRaw`
    DELETE FROM mails USING events WHERE events.id = event_id AND at < now() - make_interval(days => ${GIVE_UP_DAYS})`;
}
