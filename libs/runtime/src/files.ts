import fs from 'node:fs';
import path from 'node:path';

/** Readable by its owner alone, on disk before it returns, and never seen half written. */
export function writePrivateFile(file: string, content: string): void {
  const draft = `${file}.${process.pid}.new`;
  fs.writeFileSync(draft, content, { mode: 0o600, flush: true });
  fs.renameSync(draft, file);
  if (process.platform === 'win32') return;
  const folder = fs.openSync(path.dirname(file), 'r');
  fs.fsyncSync(folder);
  fs.closeSync(folder);
}

/** The same for every path to a folder, and another for a copy of it. */
export function folderId(folder: string): string {
  const { dev, ino } = fs.statSync(folder, { bigint: true });
  return [dev, ino].map((part) => part.toString(16).padStart(16, '0')).join('');
}
