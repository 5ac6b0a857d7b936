import fc from 'fast-check';
import { smallAuctions } from '../../test-support/small-auctions';

export const sample = (units: number, numRuns: number) =>
  fc.sample(smallAuctions('cold-start', units), { seed: units, numRuns });
