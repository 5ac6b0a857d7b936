import PostalMime, { type Email } from 'postal-mime';
import { SMTPServer } from 'smtp-server';
import { buffer } from 'node:stream/consumers';
import { eventually, freePort } from '@powergavel/testing';

export const SMTP_PASSWORD = 'the-relay-password';

/** An SMTP server on loopback, which asks for STARTTLS and a password, and keeps what it is sent. */
export class Mailbox {
  readonly received: (Email & { recipients: string[] })[] = [];
  /** The SMTP code with which an address is refused. */
  readonly refusals = new Map<string, number>();
  private server!: SMTPServer;
  private port = 0;

  async start() {
    this.port ||= await freePort();
    this.server = new SMTPServer({
      logger: false,
      disableReverseLookup: true,
      closeTimeout: 100,
      onAuth: ({ password }, _, done) =>
        password === SMTP_PASSWORD ? done(null, { user: 'relay' }) : done(new Error('No')),
      onRcptTo: ({ address }, _, done) => {
        const responseCode = this.refusals.get(address);
        done(responseCode ? Object.assign(new Error('Refused'), { responseCode }) : undefined);
      },
      onData: async (stream, { envelope }, done) => {
        const recipients = envelope.rcptTo.map(({ address }) => address);
        this.received.push({ ...(await PostalMime.parse(await buffer(stream))), recipients });
        done();
      },
    }).on('error', () => undefined);
    await new Promise<void>((resolve) => this.server.listen(this.port, '127.0.0.1', resolve));
    return `smtp://relay:${SMTP_PASSWORD}@127.0.0.1:${this.port}`;
  }

  stop() {
    return new Promise<void>((resolve) => this.server.close(resolve));
  }

  to(address: string) {
    return this.received.filter(({ recipients }) => recipients.includes(address));
  }

  gets(address: string, subject: RegExp) {
    return eventually(`a mail of ${subject}`, () =>
      this.to(address).find((mail) => subject.test(mail.subject)),
    );
  }
}
