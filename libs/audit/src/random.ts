import { randomBytes } from 'node:crypto';

const BLOCK_BYTES = 8192;

let block = Buffer.alloc(0);

/** A few random bytes. They are drawn a block at a time, since a call to the generator costs far more than its bytes. */
export function freshBytes(count: number): Buffer {
  if (block.length < count) block = randomBytes(BLOCK_BYTES);
  const bytes = block.subarray(0, count);
  block = block.subarray(count);
  return bytes;
}
