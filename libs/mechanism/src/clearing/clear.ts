import { type Auction, type Clearing, InputError, type Outcome } from '@powergavel/contracts';
import { MECHANISMS } from '../models';
import { prepareAndRunInTurn, type ProgressListener, runInTurn } from './in-turn';
import type { Clearer } from './pieces';

export interface ClearOptions {
  /** `paper` follows the paper's own cold-start procedure, for study: it rewards lying. */
  rule?: Outcome['rule'];
  onProgress?: ProgressListener;
}

export function createClearer(auction: Auction, rule: Outcome['rule'] = 'optimal'): Clearer {
  const mechanism = MECHANISMS[auction.model];
  if (rule === 'optimal') return mechanism.createClearer(auction);
  if (mechanism.createPaperClearer) return mechanism.createPaperClearer(auction);
  throw new InputError([{ field: 'rule', message: "the paper's rule is for cold-start rounds alone" }]);
}

/** Clears an auction on the calling thread, if its model has no solver to load. */
export function clear(auction: Auction, { rule, onProgress }: ClearOptions = {}): Clearing {
  const clearer = createClearer(auction, rule);
  if (!clearer.prepare) return runInTurn(clearer, onProgress);
  const message = `a ${auction.model} round has a solver to load: clear it with clearAsync`;
  throw new InputError([{ field: 'model', message }]);
}

/** Clears an auction of any model on the calling thread. */
export async function clearAsync(
  auction: Auction,
  { rule, onProgress }: ClearOptions = {},
): Promise<Clearing> {
  return prepareAndRunInTurn(createClearer(auction, rule), onProgress);
}
