import { type BidTerms, honouredFields, type LimitField, LIMITS } from '@powergavel/contracts';

/** JSON's longest number, such as -0.0000012345678901234567. */
const NUMBER = 25;

/** The salt, the five fields that every bid has, and their names. */
const PLAIN_BID = 256;

/** With its quotes, colon and comma. */
const named = (name: string, valueLength: number): number => name.length + 4 + valueLength;

/** With the brackets, and a comma after each. */
const listOf = (count: number, itemLength: number): number => 2 + count * (itemLength + 1);

const objectOf = (...names: string[]): number =>
  names.reduce((length, name) => length + named(name, NUMBER), 2);

function longestValue(field: LimitField, periods: number): number {
  const lists: Partial<Record<LimitField, number>> = {
    steps: listOf(LIMITS.steps, objectOf('above', 'c')),
    startCosts: listOf(LIMITS.startCosts, objectOf('downHours', 'D')),
    available: listOf(periods, NUMBER),
    mustProduce: listOf(periods, NUMBER),
    initial: objectOf('up', 'hours', 'output'),
  };
  return lists[field] ?? NUMBER;
}

/**
 * No opening of a bid in such a round is longer than this, as JSON. Each is padded to it before it is sealed, so that
 * its length in the database says nothing of its digits, or of which limits it has.
 */
export function longestOpening(terms: BidTerms): number {
  return honouredFields(terms).reduce(
    (length, field) => length + named(field, longestValue(field, terms.periods)),
    PLAIN_BID,
  );
}
