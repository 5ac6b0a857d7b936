// Runs the benchmarks: the suites named, or else every file of apps/bench/src/suites. A suite exports `run`, which
// prints Markdown. Each has a process of its own, so that none inherits another's memory or compiled code.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { build } from 'esbuild';

const SUITES = 'apps/bench/src/suites';

const known = fs.readdirSync(SUITES).map((file) => path.basename(file, '.ts'));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = chosen.filter((suite) => !known.includes(suite));
if (unknown.length > 0) {
  console.error(`No such suite: ${unknown.join(', ')}. The suites are: ${known.join(', ')}.`);
  process.exit(1);
}

// Inside the checkout, so that the bundles find its packages; and as deep in it as the tests' helpers expect to be.
const folder = path.join('.bench', 'runs', String(process.pid));
process.on('exit', () => fs.rmSync(folder, { recursive: true, force: true }));
await build({
  entryPoints: {
    ...Object.fromEntries(chosen.map((suite) => [suite, path.join(SUITES, `${suite}.ts`)])),
    'compute-thread': 'libs/compute/src/thread.ts',
  },
  outdir: folder,
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
  tsconfig: 'tsconfig.base.json',
  logLevel: 'warning',
});

console.log(`${os.cpus()[0]?.model}, ${os.availableParallelism()} cores, Node ${process.versions.node}`);
for (const suite of chosen) {
  console.log(`\n## ${suite}\n`);
  const runner = path.join(folder, `run-${suite}.js`);
  fs.writeFileSync(runner, `await (await import('./${suite}.js')).run();`);
  if (spawnSync(process.execPath, [runner], { stdio: 'inherit' }).status !== 0) {
    console.error(`The suite ${suite} failed.`);
    process.exitCode = 1;
  }
}
