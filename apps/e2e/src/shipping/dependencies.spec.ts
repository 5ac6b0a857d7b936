import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { satisfies } from 'semver';
import { REPO_ROOT } from '@powergavel/testing';

const read = (...parts: string[]) => fs.readFileSync(path.join(REPO_ROOT, ...parts), 'utf8');
const { dependencies, engines } = JSON.parse(read('package.json'));
const lockfile = JSON.parse(read('package-lock.json'));

const IMPORT = /(?:^import |\bfrom |\bimport\(|\.resolve\()"([^"\s]+)"[;)]/gm;

/** The packages that these files of dist load, by themselves or through other files of dist. */
function packagesLoadedBy(entries: string[]) {
  const files = new Set(entries);
  const packages = new Set<string>();
  for (const file of files) {
    for (const [, name] of read('dist', file).matchAll(IMPORT)) {
      if (name.startsWith('./')) files.add(name);
      else if (!isBuiltin(name) && !name.startsWith('.'))
        packages.add(name.split('/', name.startsWith('@') ? 2 : 1).join('/'));
    }
  }
  return [...packages].sort();
}

function requiredPeersOf(name: string) {
  const { peerDependencies = {}, peerDependenciesMeta = {} } = lockfile.packages[`node_modules/${name}`];
  return Object.keys(peerDependencies).filter((peer) => !peerDependenciesMeta[peer]?.optional);
}

test('the runtime dependencies are what dist loads, and the peers that those require', () => {
  const entries = fs
    .readdirSync(path.join(REPO_ROOT, 'dist'))
    .filter((file) => /^(?!.*-[A-Z\d]{8}).*\.js$/.test(file));
  const loaded = packagesLoadedBy(entries);
  const needed = new Set([...loaded, ...loaded.flatMap(requiredPeersOf)]);
  expect(Object.keys(dependencies).sort()).toEqual([...needed].sort());
});

test('the library loads nothing of the server', () => {
  expect(packagesLoadedBy(['index.js'])).toEqual([
    'canonicalize',
    'currency-codes',
    'decimal.js',
    'highs',
    'openapi-fetch',
    'zod',
  ]);
});

test('the lockfile names no registry', () => {
  expect(Object.values<any>(lockfile.packages).filter(({ resolved }) => resolved)).toEqual([]);
});

test("the versions of Node that we name are Prisma's", () => {
  const { node } = lockfile.packages['node_modules/@prisma/client'].engines;
  const versions = ['20.18.3', '20.19.0', '21.7.0', '22.11.0', '22.12.0', '23.5.0', '24.0.0', '26.0.0'];
  const allowedBy = (range: string) => versions.filter((version) => satisfies(version, range));
  expect(allowedBy(engines.node)).toEqual(allowedBy(node));
});

// docs/deployment.md says why each is harmless. A new one needs the same look.
test('no package but the four that are known asks for more than Node 20', () => {
  const demanding = Object.entries<any>(lockfile.packages)
    .filter(([, { engines, optional }]) => !optional && !satisfies('20.19.0', engines?.node ?? '*'))
    .map(([folder]) => folder.replace(/.*node_modules\//, ''));
  expect(demanding).toEqual(['@prisma/streams-local', 'content-disposition', 'cookie', 'file-type']);
});
