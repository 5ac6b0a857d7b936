import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { startTable } from '../markdown';
import { runCommand } from '../run-command';
import { germanLoadFile, isoLoadFile, loadWorkbook, workbookOf } from '../sample-files';

const MILLION_READ = /^Periods +1,000,000 of 15 minutes/;

/** Each file, and what `powergavel import demand` must say of it. */
const FILES: [title: string, make: () => string | Uint8Array, answer: RegExp][] = [
  ['two rows: the cost of starting', () => 'load\n5\n6\n', /^Periods +2 of/],
  ['a million rows, CSV with ISO times', isoLoadFile, MILLION_READ],
  ['a million rows, German CSV in MWh', germanLoadFile, MILLION_READ],
  ['a million rows, xlsx', loadWorkbook, MILLION_READ],
  ['refused: too large', () => Buffer.alloc(200 * 2 ** 20, '1\n'), /limit of 32 MB/],
  ['refused: 16 million rows', () => '1\n'.repeat(16e6), /limit of 1,000,000 periods/],
  ['refused: one endless row', () => ','.repeat(32e6), /limit of 65,536 characters/],
  ['refused: a JSON list of 16 million', () => `[${'1,'.repeat(16e6)}1]`, /limit of 1,000,000 items/],
  ['refused: an xlsx that unpacks to 300 MB', () => workbookOf(' '.repeat(300 * 2 ** 20)), /limit of 160 MB/],
];

export function run(): void {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'powergavel-bench-'));
  const file = path.join(folder, 'load');
  const printRow = startTable(['File', 'Size (MB)', 'Time (s)', 'Peak (MB)']);
  try {
    for (const [title, make, answer] of FILES) {
      fs.writeFileSync(file, make());
      const { stdout, stderr, ...usage } = runCommand(
        ['import', 'demand', file],
        title.startsWith('refused') ? 1 : 0,
      );
      if (!answer.test(stdout + stderr)) throw new Error(`Expected ${answer}, not: ${stdout}${stderr}`);
      printRow([
        title,
        (fs.statSync(file).size / 2 ** 20).toFixed(1),
        usage.seconds.toFixed(1),
        usage.peakMegabytes.toFixed(0),
      ]);
    }
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
