import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { startTable } from '../markdown';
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

/** Linux lets a child inherit `maxRSS` from this process, which has just built a large file; VmHWM is its own. */
const REPORTER = `data:text/javascript,${encodeURIComponent(`
  import fs from 'node:fs';
  process.on('exit', () => {
    const status = fs.existsSync('/proc/self/status') ? fs.readFileSync('/proc/self/status', 'utf8') : '';
    const peakKilobytes = Number(/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
    fs.writeSync(3, JSON.stringify({ ...process.cpuUsage(), peakKilobytes }));
  });
`)}`;

function measureImport(file: string, answer: RegExp): [cpuSeconds: string, peakMegabytes: number] {
  const args = ['--import', REPORTER, 'dist/cli.js', 'import', 'demand', file];
  const [, stdout, stderr, report] = spawnSync(process.execPath, args, {
    stdio: Array(4).fill('pipe'),
  }).output;
  if (!answer.test(`${stdout}${stderr}`)) throw new Error(`Expected ${answer}, not: ${stdout}${stderr}`);
  const { user, system, peakKilobytes } = JSON.parse(String(report));
  return [((user + system) / 1e6).toFixed(1), Math.round(peakKilobytes / 1024)];
}

export function run(): void {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'powergavel-bench-'));
  const file = path.join(folder, 'load');
  const printRow = startTable(['file', 'size (MB)', 'CPU (s)', 'peak memory (MB)']);
  try {
    for (const [title, make, answer] of FILES) {
      fs.writeFileSync(file, make());
      printRow([title, (fs.statSync(file).size / 2 ** 20).toFixed(1), ...measureImport(file, answer)]);
    }
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
