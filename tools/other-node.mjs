// Usage: POWERGAVEL_OTHER_NODE=$(node tools/other-node.mjs) npm test
// Prints the path of a second Node, from npm, for the tests that compare results under two versions.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const OLDEST = 20;
const NEWEST = 24;

const major = Number.parseInt(process.versions.node) === OLDEST ? NEWEST : OLDEST;
// npm's `node` package only runs a script that installs this one.
const isAppleSilicon = process.platform === 'darwin' && process.arch === 'arm64';
const name = `node-${isAppleSilicon ? 'bin-' : ''}${process.platform}-${process.arch}`;
const folder = path.resolve('.cache', `node-${major}`);
const program = path.join(folder, 'node_modules', name, 'bin', 'node');

if (!fs.existsSync(program)) {
  const flags = ['--prefix', folder, '--no-save', '--ignore-scripts', '--loglevel=error'];
  execFileSync('npm', ['install', `${name}@${major}`, ...flags], { stdio: ['ignore', 2, 2] });
}
console.log(program);
