import { createHash } from 'node:crypto';

/** Uniform on [0, 1). */
export type Random = () => number;

/** Doty-Humphrey's sfc32, started from the seed's SHA-256. Integer arithmetic gives the same draws everywhere. */
export function createRandom(seed: string | number): Random {
  const digest = createHash('sha256').update(String(seed)).digest();
  const state = Int32Array.from([0, 4, 8, 12], (offset) => digest.readInt32LE(offset));
  const nextWord = (): number => {
    const word = (state[0] + state[1] + state[3]++) >>> 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + word;
    return word;
  };
  return () => ((nextWord() >>> 5) * (1 << 26) + (nextWord() >>> 6)) / (Number.MAX_SAFE_INTEGER + 1);
}
