import os from 'node:os';
import { z } from 'zod';
import { parseInput } from '@powergavel/contracts';

/** docs/deployment.md describes them. */
const environmentSchema = z.object({
  SMTP_URL: z
    .url({
      protocol: /^smtps?$/,
      hostname: /./,
      error: 'must be a URL such as smtps://user:password@host:465',
    })
    .optional(),
  POWERGAVEL_MAIL_FROM: z
    .string()
    .regex(
      /^([^\s<>@]+@[^\s<>@]+|[^<>\r\n]*<[^\s<>@]+@[^\s<>@]+>)$/,
      'must be an address, such as Auctions <auctions@example.com>',
    )
    .optional(),
  POWERGAVEL_PUBLIC_URL: z
    .url({ protocol: /^https?$/, error: 'must be a URL such as https://auctions.example.com' })
    .optional(),
});

export interface MailConfig {
  smtpUrl: string;
  from: string;
  /** Where users reach the console, for the links in a mail. */
  publicUrl?: string;
}

/** Undefined where the server sends no mail. */
export function readMailConfig(environment: NodeJS.ProcessEnv = process.env): MailConfig | undefined {
  const env = parseInput(
    environmentSchema,
    Object.fromEntries(Object.entries(environment).filter(([, value]) => value)),
  );
  if (env.SMTP_URL === undefined) return undefined;
  return {
    smtpUrl: env.SMTP_URL,
    from: env.POWERGAVEL_MAIL_FROM ?? `Powergavel <powergavel@${os.hostname()}>`,
    publicUrl: env.POWERGAVEL_PUBLIC_URL?.replace(/\/+$/, ''),
  };
}
