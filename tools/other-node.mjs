// Usage: POWERGAVEL_OTHER_NODE=$(node tools/other-node.mjs) npm test
// Prints the path of a second Node, for the tests that compare results under two versions.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const OLDEST = 20;
const NEWEST = 24;

const major = Number.parseInt(process.versions.node) === OLDEST ? NEWEST : OLDEST;

function fromCondaForge() {
  const folder = path.resolve('.cache', `conda-node-${major}`);
  const flags = ['--yes', '--quiet', '--prefix', folder, '--override-channels', '--channel', 'conda-forge'];
  return {
    program: path.join(folder, 'bin', 'node'),
    install: ['micromamba', 'create', ...flags, `nodejs=${major}`],
  };
}

function fromNpm() {
  // npm's `node` package only runs a script that installs this one.
  const isAppleSilicon = process.platform === 'darwin' && process.arch === 'arm64';
  const name = `node-${isAppleSilicon ? 'bin-' : ''}${process.platform}-${process.arch}`;
  const folder = path.resolve('.cache', `node-${major}`);
  const flags = ['--prefix', folder, '--no-save', '--ignore-scripts', '--loglevel=error'];
  return {
    program: path.join(folder, 'node_modules', name, 'bin', 'node'),
    install: ['npm', 'install', `${name}@${major}`, ...flags],
  };
}

// The copy on npm is not published by Node's makers, so it is only for machines without micromamba.
const hasMicromamba = spawnSync('micromamba', ['--version']).status === 0;
const { program, install } = hasMicromamba ? fromCondaForge() : fromNpm();

if (!fs.existsSync(program)) {
  const [command, ...args] = install;
  execFileSync(command, args, { stdio: ['ignore', 2, 2] });
}
console.log(program);
