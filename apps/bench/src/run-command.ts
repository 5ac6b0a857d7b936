import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Auction, Outcome } from '@powergavel/contracts';

export interface Usage {
  seconds: number;
  cpuSeconds: number;
  peakMegabytes: number;
}

/**
 * Loaded ahead of the command: as it exits, it writes what all its threads used to descriptor 3. Linux lets a child
 * inherit `maxRSS` from its parent; VmHWM is its own.
 */
const REPORTER = `data:text/javascript,${encodeURIComponent(`
  import fs from 'node:fs';
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => {
    const usage = process.resourceUsage();
    const status = fs.existsSync('/proc/self/status') ? fs.readFileSync('/proc/self/status', 'utf8') : '';
    fs.writeSync(3, JSON.stringify({ ...usage, maxRSS: Number(/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? usage.maxRSS) }));
  });
`)}`;

const OWN_CLI = 'dist/cli.js';

/** Runs the built command from start to exit. */
export function runCommand(
  args: string[],
  expectedStatus: number = 0,
  cli: string = OWN_CLI,
): Usage & { stdout: string; stderr: string } {
  const begun = performance.now();
  const { status, stdout, stderr, output } = spawnSync(
    process.execPath,
    ['--import', REPORTER, cli, ...args],
    {
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
      encoding: 'utf8',
      maxBuffer: Infinity,
    },
  );
  const seconds = (performance.now() - begun) / 1000;
  if (status !== expectedStatus) throw new Error(`powergavel ${args[0]} exited with ${status}: ${stderr}`);
  const usage: NodeJS.ResourceUsage = JSON.parse(output[3]!);
  const cpuSeconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  return { stdout, stderr, seconds, cpuSeconds, peakMegabytes: usage.maxRSS / 1024 };
}

/** The whole of `powergavel clear`, with every reward and the bound. */
export function runClear(auction: Auction, threads = 2, cli: string = OWN_CLI): Usage & { outcome: Outcome } {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'powergavel-bench-'));
  try {
    const file = path.join(folder, 'auction.json');
    fs.writeFileSync(file, JSON.stringify(auction));
    const { stdout, ...usage } = runCommand(['clear', file, '--json', '--threads', String(threads)], 0, cli);
    return { ...usage, outcome: JSON.parse(stdout) };
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
