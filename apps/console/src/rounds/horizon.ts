import { geometricSum, type Terms } from '@powergavel/contracts';
import { rounded } from '../text/format';

export type Horizon = Pick<Terms, 'periods' | 'periodHours' | 'discount'>;

export const HOURS_A_YEAR = 8760;

/** What the whole round is worth, in first periods. */
export function periodsWorth({ discount, periods }: Horizon): number {
  return geometricSum(discount, periods);
}

/** A length of time in the unit that a person would choose, such as "36 hours" or "1.5 years". */
export function lengthInWords(totalHours: number): string {
  const [count, unit] =
    totalHours >= HOURS_A_YEAR
      ? [totalHours / HOURS_A_YEAR, 'year']
      : totalHours > 48
        ? [totalHours / 24, 'day']
        : [totalHours, 'hour'];
  return `${rounded(count)} ${unit}${rounded(count) === '1' ? '' : 's'}`;
}
