import { gunzipSync } from 'node:zlib';
import { LIMITS } from '@powergavel/contracts';
import { fileError, megabytes } from '../messages';

/** UnitCommitment.jl and Egret keep their cases so. Unpacked, a file has the same limit as any other. */
export function gunzipped(bytes: Uint8Array): Uint8Array {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: LIMITS.uploadBytes });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_BUFFER_TOO_LARGE')
      throw fileError('the file is damaged gzip');
    throw fileError(`unpacked, the file is past the limit of ${megabytes(LIMITS.uploadBytes)}`);
  }
}
