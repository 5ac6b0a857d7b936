import { countOf, listOf, quote } from '../messages';

/** What was assumed, converted or left out, as a note each with how many units and which. Never their values. */
export class Remarks {
  private readonly units = new Map<string, string[]>();

  add(statement: string, unit: string): void {
    if (!this.units.get(statement)?.push(unit)) this.units.set(statement, [unit]);
  }

  /** Adds each statement that is true of the unit. */
  addEach(unit: string, statements: Record<string, boolean>): void {
    for (const [statement, applies] of Object.entries(statements)) if (applies) this.add(statement, unit);
  }

  /** Those on units that were left out come first. */
  get notes(): string[] {
    const rank = ([statement]: [string, string[]]): number => Number(!statement.includes('left out'));
    return [...this.units]
      .sort((a, b) => rank(a) - rank(b))
      .map(
        ([statement, names]) =>
          `${statement} (${countOf(names.length, 'unit')}: ${listOf(names.map(quote), 3)}).`,
      );
  }
}

export const NO_CAPACITY = 'Units of no capacity were left out';
export const OUT_OF_SERVICE = 'Units that are out of service were left out';
export const NEGATIVE_MINIMUM = 'A negative least output was taken as 0';
