import { setTimeout as sleep } from 'node:timers/promises';
import type { Transporter } from 'nodemailer';
import { toNotice } from '@powergavel/rounds';
import type { MailConfig } from '@powergavel/runtime';
import type { WorkerContext } from '../context';
import { writeLetter } from './letter';
import { claimMail, forgetMail, forgetStaleMail, type OwedMail, postponeMail } from './outbox';
import { connectSmtp, isAboutRecipient, isRefusedForGood, type SmtpFailure } from './smtp';

const INTERVAL_MS = 1_000;

/** Sends the mail that is owed, apart from the sweep: a slow SMTP server delays nothing else. */
export class Postman {
  private readonly smtp: Transporter;

  constructor(
    private readonly context: WorkerContext,
    private readonly config: MailConfig,
  ) {
    this.smtp = connectSmtp(config.smtpUrl);
  }

  /** Runs until the worker stops. */
  async run(): Promise<void> {
    const { stopping, logger } = this.context;
    while (!stopping.aborted) {
      const goOn = await this.deliverNext().catch((error) =>
        logger.warn({ error }, 'the owed mail could not be read'),
      );
      if (!goOn) await sleep(INTERVAL_MS, undefined, { signal: stopping }).catch(() => undefined);
    }
    this.smtp.close();
  }

  /** Tells whether the next mail is worth trying at once. */
  private async deliverNext(): Promise<boolean> {
    const { database, logger } = this.context;
    const mail = await claimMail(database);
    if (!mail) return false;
    const isLateReminder = mail.type === 'round.closing' && mail.openUntil === null;
    const failure = isLateReminder ? undefined : await this.send(mail);
    const isOwed = failure !== undefined && !isRefusedForGood(failure);
    await (isOwed ? postponeMail : forgetMail)(database, mail);
    if (!failure) return true;
    // Only codes: the server's own words may quote the address, or the password.
    const { code, responseCode } = failure;
    logger.warn(
      { accountId: mail.accountId, attempts: mail.attempts, code, responseCode },
      isOwed
        ? 'a mail was not sent, and will be tried again'
        : "the SMTP server refused an account's address",
    );
    return isAboutRecipient(failure);
  }

  private async send(mail: OwedMail): Promise<SmtpFailure | undefined> {
    const { from, publicUrl } = this.config;
    try {
      await this.smtp.sendMail({
        ...writeLetter(toNotice(mail), { ...mail, publicUrl }),
        from,
        to: { name: '', address: mail.email },
        // The same on every try, so that a mailbox can drop a mail that a crash sent twice.
        messageId: `<${mail.id}.${mail.accountId}@powergavel>`,
        headers: { 'Auto-Submitted': 'auto-generated' },
      });
      return undefined;
    } catch (error) {
      return error as SmtpFailure;
    }
  }
}

/** A chore of the sweep, since mail is owed even where no worker has an SMTP server. */
export async function giveUpStaleMail({ database, logger }: WorkerContext): Promise<void> {
  const count = await forgetStaleMail(database);
  if (count > 0) logger.info({ count }, 'mail that could not be sent for days was given up');
}
