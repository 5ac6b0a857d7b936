import type { Clearing, Progress } from '@powergavel/contracts';
import { type Clearer, neededBy, type PieceResults } from './pieces';

export type ProgressListener = (progress: Progress) => void;

/** Runs a clearing's pieces one after another, and pauses before each step for which it has to be prepared. */
function* steps(clearer: Clearer, onProgress?: ProgressListener): Generator<void, Clearing> {
  const results: PieceResults = {};
  for (;;) {
    const { pieces, progress } = clearer.pending(results);
    onProgress?.(progress);
    yield;
    if (pieces.length === 0) return clearer.finish(results);
    const [{ key, needs }] = pieces;
    results[key] = clearer.run(key, neededBy(needs, results));
  }
}

/** For a clearer that needs no preparing. */
export function runInTurn(clearer: Clearer, onProgress?: ProgressListener): Clearing {
  const run = steps(clearer, onProgress);
  for (;;) {
    const { done, value } = run.next();
    if (done) return value;
  }
}

export async function prepareAndRunInTurn(
  clearer: Clearer,
  onProgress?: ProgressListener,
): Promise<Clearing> {
  const run = steps(clearer, onProgress);
  for (;;) {
    const { done, value } = run.next();
    if (done) return value;
    await clearer.prepare?.();
  }
}
