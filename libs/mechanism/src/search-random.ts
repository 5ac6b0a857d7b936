import { exp, log } from '@powergavel/contracts';

/** A seeded stream (mulberry32) for a search's choices. */
export class Random {
  private readonly state: Int32Array;

  constructor(seed: number) {
    this.state = Int32Array.of(Math.imul(seed, 0x9e3779b1));
  }

  /** In [0, 1). */
  next(): number {
    const state = (this.state[0] += 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 0x1_0000_0000;
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  below(count: number): number {
    return (this.next() * count) | 0;
  }

  /** A whole number, both ends included. */
  between(least: number, most: number): number {
    return least + this.below(most - least + 1);
  }

  /** Uniform in its logarithm. */
  spread(least: number, most: number): number {
    return least * exp(this.next() * log(most / least));
  }
}
