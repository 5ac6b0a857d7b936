import { hash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

/** A receipt holds its bid's values, so nobody else may read it. */
const PRIVATE = { folder: 0o700, file: 0o600 };

const writePrivately = (file: string, text: string): void =>
  fs.writeFileSync(file, text, { mode: PRIVATE.file, flush: true });

export class ReceiptFolder {
  /** It tries a write now, so that no bid is placed whose receipts could not be kept. */
  constructor(private readonly folder: string) {
    try {
      fs.mkdirSync(folder, { recursive: true, mode: PRIVATE.folder });
      const probe = path.join(folder, `.${randomUUID()}`);
      writePrivately(probe, '');
      fs.rmSync(probe);
    } catch (cause) {
      const { code } = cause as NodeJS.ErrnoException;
      throw new Error(
        `receipts cannot be saved in ${folder} (${code}), so no bid was sent; name another folder with --receipts`,
        { cause },
      );
    }
  }

  /** Named by time and content, so that no receipt is ever written over. Returns the file. */
  save(roundId: string, answer: unknown): string {
    const text = `${JSON.stringify(answer, null, 2)}\n`;
    const time = new Date().toISOString().replace(/[-:]|\.\d+/g, '');
    // The id is the server's word, and must not lead out of the folder.
    const name = `${roundId.replace(/[^\w-]/g, '')}_${time}_${hash('sha256', text).slice(0, 8)}.json`;
    const file = path.join(this.folder, name);
    writePrivately(file, text);
    return file;
  }
}
