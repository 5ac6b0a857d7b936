import { z } from 'zod';
import type { BidValues } from '../../bid';

export const obligationSchema = z.enum(['mustRun', 'mustProduce', 'initial']);
export type Obligation = z.output<typeof obligationSchema>;

/** The fields of a bid that the auction has to take, whatever they cost. */
export function obligationsOf({ mustRun, mustProduce, initial }: BidValues): Obligation[] {
  const holds = { mustRun, mustProduce: mustProduce?.some((mw) => mw > 0), initial: initial?.up };
  return obligationSchema.options.filter((field) => holds[field]);
}
