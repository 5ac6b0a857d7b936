import type { EventType, Notice } from '@powergavel/contracts';

export interface Letter {
  subject: string;
  text: string;
}

const ADVICE: Partial<Record<EventType, string>> = {
  'key.issued':
    "If nobody at your firm asked for it, revoke it on the console's page of keys, and tell the operator.",
  'email.changed':
    'Later mail does not come to this address. If nobody at your firm changed it, check your keys.',
};

const inUtc = (time: Date): string => `${time.toISOString().slice(0, 19).replace('T', ' ')} UTC`;

/** Plain text that says what happened and where to look. Mail is not private, so it holds no figure. */
export function writeLetter(
  { type, at, message, roundId }: Notice,
  about: { account: string; opensAt: Date | null; openUntil: Date | null; publicUrl?: string },
): Letter {
  const { account, opensAt, openUntil, publicUrl } = about;
  const facts = [
    `When: ${inUtc(new Date(at))}`,
    roundId && `Round: ${roundId}`,
    opensAt && `Bids are taken from: ${inUtc(opensAt)}`,
    openUntil && `Deadline: ${inUtc(openUntil)}`,
  ];
  const paragraphs = [
    message,
    facts.filter(Boolean).join('\n'),
    ADVICE[type],
    publicUrl && (roundId ? `${publicUrl}/rounds/${roundId}` : `${publicUrl}/`),
    `This is for the Powergavel account “${account}”. Its address can be changed or removed in the console.`,
  ];
  return { subject: message.replace(/\.$/, ''), text: `${paragraphs.filter(Boolean).join('\n\n')}\n` };
}
