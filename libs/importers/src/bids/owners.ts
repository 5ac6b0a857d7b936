import { firmKey, formatCount, LIMITS } from '@powergavel/contracts';
import { listOf, quote } from '../messages';
import type { BidReadOptions, DraftBid } from './draft';

const SPELLED_OUT: Record<string, string> = { ä: 'ae', ö: 'oe', ü: 'ue', ø: 'oe', å: 'aa' };

/** "Mueller" is "Müller" only where a file has both: "Blue" must not become "Blu". */
function keyAmong(names: string[]): (name: string) => string {
  const spelledOut = (name: string): string =>
    name.toLowerCase().replace(/[äöüøå]/g, (letter) => SPELLED_OUT[letter]);
  const aliases = new Map(
    names.filter((name) => /[äöüøå]/i.test(name)).map((name) => [firmKey(spelledOut(name)), firmKey(name)]),
  );
  return (name) => {
    const key = firmKey(name);
    return aliases.get(key) ?? key;
  };
}

/** Gives each firm one spelling: that of the expected bidder, or else the first in the file. Returns the notes. */
export function unifyBidders(drafts: DraftBid[], expected?: string): string[] {
  const names = [expected, ...drafts.map(({ values }) => values?.bidder)];
  const keyOf = keyAmong(
    names.filter((name): name is string => typeof name === 'string' && name.length <= LIMITS.nameLength),
  );
  const firms = new Map<string, Set<string>>(
    expected === undefined ? [] : [[keyOf(expected), new Set([expected])]],
  );
  for (const { values } of drafts) {
    if (typeof values?.bidder !== 'string' || values.bidder.length > LIMITS.nameLength) continue;
    const key = keyOf(values.bidder);
    const spellings = (firms.get(key) ?? new Set()).add(values.bidder);
    firms.set(key, spellings);
    [values.bidder] = spellings;
  }
  const merged = [...firms.values()]
    .filter(({ size }) => size > 1)
    .map((spellings) => [...spellings].map(quote));
  const listed = merged.map(([kept, ...others]) => `${listOf(others)} as ${kept}`);
  return merged.length > 0
    ? [`Names that are one firm's, typed in several ways, were taken as one bidder: ${listOf(listed, 20)}.`]
    : [];
}

/** Makes up a bidder for each unit that has none, if `owners` asks for it. Like units from one row stay together. */
export function assignOwners(drafts: DraftBid[], { owners, bidder }: BidReadOptions): string[] {
  const unowned = drafts.filter(
    ({ values }) => typeof values?.unit === 'string' && values.bidder === undefined,
  );
  if (owners === undefined || bidder !== undefined || unowned.length === 0) return [];
  const places = new Map<string | undefined, number>();
  for (const { values = {}, family = values.unit, variable } of unowned) {
    if (!variable && !places.has(family)) places.set(family, places.size);
    values.bidder =
      owners === 'each'
        ? family
        : `owner-${variable ? owners + 1 : ((places.get(family) ?? 0) % owners) + 1}`;
  }
  const which = `names no bidder (${formatCount(unowned.length)} of ${formatCount(drafts.length)})`;
  if (owners === 'each') {
    const together = unowned.some(({ family }) => family) ? ' Like units from one row have one bidder.' : '';
    return [`Each unit that ${which} is its own bidder.${together}`];
  }
  const renewables = unowned.some(({ variable }) => variable)
    ? `, and the renewable ones all to owner-${owners + 1}`
    : '';
  return [
    `Each unit that ${which} was dealt in turn to owner-1 to owner-${owners}${renewables}. Rewards depend on the owners.`,
  ];
}
