// Usage: node tools/check-package.mjs [--git]
// Installs the package outside the checkout, as a user would, and runs it. By default it comes from `npm pack`; with
// --git, from the last commit by its URL, into a project and then globally. As root it also runs it as another user.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';

const NOBODY = { uid: 65534, gid: 65534 };
const PATIENCE_MS = 300_000;
const SHIPPED =
  /^(package\.json|LICENSE|(README|CHANGELOG)\.md|dist\/[^.].*|docs\/.*|examples\/.*|prisma\/migrations\/.*)$/;

const root = process.cwd();
const { version } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
// Its mode is 0700, like that of root's home.
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'powergavel-package-'));
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(POWERGAVEL_|DATABASE_URL|REDIS_URL)/.test(name)),
  ),
  POWERGAVEL_OPERATOR_KEY: randomBytes(24).toString('hex'),
  POWERGAVEL_LOG_LEVEL: 'warn',
};

const run = (program, args, options) =>
  execFileSync(program, args, { env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'], ...options });

async function step(title, work) {
  console.log(`${title}…`);
  return work();
}

function newFolder(name, { uid, gid } = {}) {
  const folder = fs.mkdtempSync(path.join(scratch, `${name}-`));
  fs.chmodSync(folder, 0o755);
  if (uid) fs.chownSync(folder, uid, gid);
  return folder;
}

function pack() {
  const [{ filename, files }] = JSON.parse(run('npm', ['pack', '--json', '--pack-destination', scratch]));
  assert.deepEqual(
    files.filter((file) => !SHIPPED.test(file.path)),
    [],
    'The tarball holds files that are not shipped',
  );
  return path.join(scratch, filename);
}

function install(source, flags = []) {
  const folder = newFolder('install');
  const quietly = ['--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error'];
  run('npm', ['install', source, '--prefix', folder, ...flags, ...quietly], { cwd: folder });
  return folder;
}

const examplesIn = (page) =>
  [...fs.readFileSync(page, 'utf8').matchAll(/```ts\n([^]*?)```/g)].map(([, code]) => code);

/** Compiles the manual's examples as a strict consumer would, declarations and all, and runs the library's. */
function checkLibrary(project) {
  const examples = examplesIn('docs/library.md');
  const refusedByTypes =
    '// @ts-expect-error A payment is text.\nexport const payment: number = clearing.outcome.awards[0]!.payment;\n';
  fs.writeFileSync(path.join(project, 'example.mts'), [...examples, refusedByTypes].join('\n'));
  const refusedRoute =
    "// @ts-expect-error There is no such route.\nexport const wrong = () => api.GET('/v1/round');\n";
  fs.writeFileSync(
    path.join(project, 'desk.mts'),
    [...examplesIn('docs/automation.md'), refusedRoute].join('\n'),
  );
  fs.cpSync(`apps/e2e/fixtures/releases/${version}`, project, { recursive: true });
  const strictly = [
    '--strict',
    '--noUncheckedIndexedAccess',
    '--exactOptionalPropertyTypes',
    '--module',
    'nodenext',
  ];
  const nodeTypes = ['--types', 'node', '--typeRoots', path.join(root, 'node_modules/@types')];
  const compiler = path.join(root, 'node_modules/typescript/bin/tsc');
  run(process.execPath, [compiler, ...strictly, ...nodeTypes, 'example.mts', 'desk.mts'], {
    cwd: project,
    stdio: 'inherit',
  });
  assert.match(run(process.execPath, ['example.mjs'], { cwd: project }), /bidder-1[^]*counted\ntrue\n$/);
  assert.equal(
    run(process.execPath, ['-p', 'typeof require("powergavel").clear'], { cwd: project }),
    'function\n',
  );
}

async function addressOf(server) {
  for await (const line of createInterface(server.stdout)) {
    const address = /running at (\S+)/.exec(line);
    if (address) return address[1];
  }
  throw new Error('serve ended before it was ready');
}

async function checkConsole(url) {
  const page = await (await fetch(url)).text();
  const script = await fetch(url + /src="(\/assets\/[^"]+)"/.exec(page)[1]);
  assert.match(script.headers.get('content-type'), /javascript/);
  assert.equal((await fetch(`${url}/docs`)).status, 200);
}

async function checkServer(command, user = {}) {
  const options = { env, cwd: newFolder('run', user), timeout: PATIENCE_MS, ...user };
  assert.equal(run(command, ['--version'], options), `${version}\n`);
  const server = spawn(command, ['serve', '--port', '0'], {
    ...options,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(server, 'exit');
  try {
    const url = await addressOf(server);
    await checkConsole(url);
    assert.match(
      run(command, ['demo', '--url', url], { ...options, stdio: 'pipe' }),
      /The audit bundle verifies/,
    );
  } finally {
    server.kill('SIGTERM');
    await ended;
  }
  assert.equal(server.exitCode, 0);
}

async function checkAsAnotherUser(command) {
  fs.chmodSync(scratch, 0o755);
  try {
    run('node', ['--version'], { ...NOBODY, cwd: scratch });
  } catch {
    console.log('Skipped: no other user can run this Node.');
    return;
  }
  await checkServer(command, NOBODY);
}

try {
  const fromGit = process.argv.includes('--git');
  const source = fromGit ? `git+${pathToFileURL(root)}` : await step('Packing', pack);
  const project = await step('Installing into a project', () => install(source));
  const command = path.join(project, 'node_modules/.bin/powergavel');
  await step('Using the library', () => checkLibrary(project));
  await step('Running serve and demo', () => checkServer(command));
  if (process.getuid() === 0) await step('Running them as another user', () => checkAsAnotherUser(command));
  if (fromGit) {
    const prefix = await step('Installing globally', () => install(source, ['-g', '--install-links']));
    await step('Running serve and demo', () => checkServer(path.join(prefix, 'bin/powergavel')));
  }
  console.log('The package works.');
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
