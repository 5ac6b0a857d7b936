// Installs the dependencies when they are not those of package.json. It uses nothing but Node: it runs on a bare clone.
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { run } from './run.mjs';

// npm hands its own flags down to `prepare`. The last four undo those of `install -g` and `pack --dry-run`.
const NPM_CI = [
  'ci',
  '--include=dev',
  '--include=optional',
  '--ignore-scripts',
  '--loglevel=error',
  '--global=false',
  '--location=project',
  '--prefix=.',
  '--dry-run=false',
];

/** The packages are moved from here once they are all there, so an install that is cut short leaves no half. */
const STAGE = '.cache/install';

export const readJson = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));

function isInstalled() {
  const { dependencies, devDependencies } = readJson('package.json');
  return Object.entries({ ...dependencies, ...devDependencies }).every(([name, version]) => {
    const manifest = path.join('node_modules', name, 'package.json');
    return fs.existsSync(manifest) && readJson(manifest).version === version;
  });
}

/**
 * Our lockfile names no registry, so npm would fetch each package's list of every version only to learn where its
 * tarball is. This copy has the usual addresses at the user's registry. The lockfile's hashes are checked as ever.
 */
function withAddresses(lockfile) {
  const registry = (
    process.env.npm_config_registry ?? execSync('npm config get registry', { encoding: 'utf8' })
  )
    .trim()
    .replace(/\/$/, '');
  const packages = Object.entries(lockfile.packages).map(([folder, entry]) => {
    const name = entry.name ?? folder.split('node_modules/').at(-1);
    const resolved = `${registry}/${name}/-/${path.basename(name)}-${entry.version}.tgz`;
    return [folder, entry.integrity ? { resolved, ...entry } : entry];
  });
  return { ...lockfile, packages: Object.fromEntries(packages) };
}

async function stage(lockfile) {
  fs.mkdirSync(STAGE, { recursive: true });
  for (const file of ['package.json', '.npmrc'].filter(fs.existsSync))
    fs.copyFileSync(file, path.join(STAGE, file));
  fs.writeFileSync(path.join(STAGE, 'package-lock.json'), JSON.stringify(lockfile));
  return (await run('npm', NPM_CI, 'SIGKILL', { cwd: STAGE, shell: process.platform === 'win32' })) === 0;
}

export async function install() {
  if (isInstalled()) return;
  if (fs.lstatSync('node_modules', { throwIfNoEntry: false })?.isSymbolicLink()) {
    console.error('node_modules is out of date, and is a link: install where it points.');
    process.exit(1);
  }
  console.error('Installing dependencies…');
  const lockfile = readJson('package-lock.json');
  if (!(await stage(withAddresses(lockfile)))) {
    console.error('Trying again, and asking the registry where each package is…');
    if (!(await stage(lockfile))) process.exit(1);
  }
  fs.rmSync('node_modules', { recursive: true, force: true });
  fs.renameSync(path.join(STAGE, 'node_modules'), 'node_modules');
  fs.rmSync(STAGE, { recursive: true });
}
