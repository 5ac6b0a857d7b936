import { createHash } from 'node:crypto';

/** 0 is the short run. The long run meets every fault in every phase this many times. */
export const PASSES = Number(process.env.POWERGAVEL_FAULT_PASSES || 0);
export const SEED = process.env.POWERGAVEL_FAULT_SEED || '1';

/** A number from 0 to 1 that depends on the seed and these labels alone, so that one test can be run again by itself. */
export function draw(...labels: unknown[]) {
  return (
    createHash('sha256')
      .update(JSON.stringify([SEED, labels]))
      .digest()
      .readUInt32BE() /
    2 ** 32
  );
}

export function shuffled<T>(items: T[], ...labels: unknown[]) {
  return items.toSorted((a, b) => draw(a, ...labels) - draw(b, ...labels));
}

/** For what the short run covers more quickly, beside the code in libs or on the other queue. */
export function inLongRun(define: () => void) {
  if (PASSES > 0) define();
}
