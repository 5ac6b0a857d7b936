import fs from 'node:fs';
import { describeIssue, InputError, LIMITS } from '@powergavel/contracts';
import { withFlag } from './read-options';

const FILE_FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'you may not read this file',
};

/** Stops just past the limit, so that a huge file or an endless pipe is refused without being read. */
async function readUpTo(limit: number, file: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of file === '-' ? process.stdin : fs.createReadStream(file)) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > limit) break;
    }
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError([{ field: '', message: FILE_FAULTS[code] ?? message }]);
  }
  return Buffer.concat(chunks);
}

/** Puts the file's name before each refusal of `work`. */
export async function naming<T>(file: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const field = file === '-' ? 'standard input' : file;
    throw new InputError(
      error.issues.map((issue) => ({
        field,
        message: describeIssue(issue.choices ? withFlag(issue) : issue),
      })),
    );
  }
}

/** Gives a file's bytes (`-` is standard input) to `read`, and puts the file's name before each refusal. */
export async function readInputFile<T>(
  file: string,
  read: (bytes: Buffer) => T | Promise<T>,
  limit: number = LIMITS.uploadBytes,
): Promise<T> {
  const { checkSize } = await import('@powergavel/importers');
  return naming(file, async () => {
    const bytes = await readUpTo(limit, file);
    checkSize(bytes.length, limit);
    return read(bytes);
  });
}
