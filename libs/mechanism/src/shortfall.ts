import { MW_TOLERANCE } from '@powergavel/contracts';

/** The backstop's part of the MW that the units leave unserved. */
export function shortfall(unserved: number): number {
  return unserved > MW_TOLERANCE ? unserved : 0;
}
