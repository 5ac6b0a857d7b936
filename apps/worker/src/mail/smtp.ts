import { createTransport, type Transporter } from 'nodemailer';

const PATIENCE_MS = 15_000;
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/** The URL with our defaults, as the query that Nodemailer reads. Whatever the URL sets itself stays. */
export function withSmtpDefaults(smtpUrl: string): string {
  const url = new URL(smtpUrl);
  const defaults = {
    connectionTimeout: PATIENCE_MS,
    greetingTimeout: PATIENCE_MS,
    socketTimeout: PATIENCE_MS,
    // A relay on this machine seldom has a certificate that anyone signed. Beyond it, no password goes in the clear.
    ...(LOOPBACK.test(url.hostname)
      ? { 'tls.rejectUnauthorized': false }
      : { requireTLS: url.username !== '' }),
  };
  for (const [name, value] of Object.entries(defaults))
    if (!url.searchParams.has(name)) url.searchParams.set(name, String(value));
  return url.href;
}

export function connectSmtp(smtpUrl: string): Transporter {
  return createTransport(withSmtpDefaults(smtpUrl));
}

export interface SmtpFailure {
  code?: string;
  command?: string;
  responseCode?: number;
}

/** Whether the server answered, and objected to this recipient alone. Any other failure would meet every mail. */
export const isAboutRecipient = ({ command }: SmtpFailure): boolean => command === 'RCPT TO';

/** "No such mailbox" and its kin. 530 and 554 are left out: they mostly mean that our own settings are wrong. */
export const isRefusedForGood = (failure: SmtpFailure): boolean =>
  isAboutRecipient(failure) && [550, 551, 553].includes(failure.responseCode ?? 0);
