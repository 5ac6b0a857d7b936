import { randomBytes } from 'node:crypto';
import { canonicalJson } from '@powergavel/audit';
import { type Admitted, type Bundle, InputError, LIMITS, formatCount } from '@powergavel/contracts';
import { lockName, type Transaction } from '@powergavel/database';
import { type Actor, recordEvent } from './events';
import { Refusal } from './refusal';

async function requireBidders(transaction: Transaction, bidders: Admitted[]): Promise<void> {
  const accounts = await transaction.account.findMany({
    where: { role: 'bidder', name: { in: bidders.map(({ name }) => name) } },
    select: { name: true },
  });
  const known = new Set(accounts.map(({ name }) => name));
  const unseen = new Set(known);
  const issues = bidders.flatMap(({ name }, index) => {
    if (unseen.delete(name)) return [];
    const message = known.has(name) ? 'is given twice' : "is not the name of a bidder's account";
    return { field: `bidders[${index}].name`, message };
  });
  if (issues.length > 0) throw new InputError(issues);
}

/**
 * Admits bidders, or raises their caps. A cap is never lowered: bids that stand may already rest on it. Logging
 * thousands takes seconds, so `lock` is called only after that, to take the round's lock and refuse a closed round.
 */
export async function admit(
  transaction: Transaction,
  roundId: string,
  bidders: Admitted[],
  actor: Actor,
  lock?: () => Promise<void>,
): Promise<void> {
  await requireBidders(transaction, bidders);
  await lockName(transaction, `admissions to ${roundId}`);
  const before = await transaction.admission.findMany({
    where: { roundId },
    select: { bidder: true, maxMw: true },
  });
  const caps = new Map(before.map(({ bidder, maxMw }) => [bidder, maxMw ?? Infinity]));
  if (new Set([...caps.keys(), ...bidders.map(({ name }) => name)]).size > LIMITS.unitsPerRound) {
    const message = `would pass the limit of ${formatCount(LIMITS.unitsPerRound)} bidders`;
    throw new InputError([{ field: 'bidders', message }]);
  }
  for (const [index, { name: bidder, maxMW }] of bidders.entries()) {
    const [was, wanted] = [caps.get(bidder) ?? 0, maxMW ?? Infinity];
    if (wanted < was)
      throw new Refusal('conflict', 'A cap can be raised, but not lowered.', `bidders[${index}].maxMW`);
    if (wanted === was) continue;
    await recordEvent(transaction, 'bidder.admitted', { actor, roundId, bidder, ...(maxMW && { maxMW }) });
  }
  await lock?.();
  await transaction.$executeRaw`
    INSERT INTO admissions (round_id, bidder, max_mw)
    SELECT ${roundId}::uuid, * FROM json_to_recordset(${JSON.stringify(bidders)}::json) AS asked (name text, "maxMW" float8)
    ON CONFLICT (round_id, bidder) DO UPDATE SET max_mw = excluded.max_mw`;
}

/** The list as the close covers it, in canonical JSON. */
export async function admissionDocument(transaction: Transaction, roundId: string): Promise<string> {
  const rows = await transaction.admission.findMany({ where: { roundId }, orderBy: { bidder: 'asc' } });
  return canonicalJson({
    bidders: rows.map(({ bidder, maxMw }) => ({ name: bidder, maxMW: maxMw ?? undefined })),
    salt: randomBytes(32).toString('base64url'),
  } satisfies Bundle['admission']);
}
