/**
 * Gathers a body's chunks as they arrive, so that no moment has to copy it whole. Its memory is its own, and can be
 * handed to a thread. The part of `capacity` that is never written is never mapped.
 */
export class ByteSink {
  private readonly buffer: Buffer;
  private length = 0;

  constructor(capacity: number) {
    this.buffer = Buffer.allocUnsafeSlow(capacity);
  }

  get bytes(): Buffer {
    return this.buffer.subarray(0, this.length);
  }

  add(chunk: Buffer): void {
    this.length += chunk.copy(this.buffer, this.length);
  }
}
