// Usage: npm run dev [-- --port PORT --data FOLDER]
// Serves the sources. Vite answers at the port and reloads the console; behind it, `serve` starts again on each change.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import { createInterface } from 'node:readline';
import { parseArgs } from 'node:util';
import { generatePrismaClient } from './build/prisma.mjs';
import { nx } from './workspace.mjs';

const HOST = '127.0.0.1';
const SERVER_PATHS = '^/(v1|docs|openapi\\.json|healthz|readyz|metrics)([/?]|$)';
/** An editor saves a file in several writes. */
const QUIET_MS = 300;

const { values: flags } = parseArgs({ options: { port: { type: 'string' }, data: { type: 'string' } } });

async function freePort() {
  const probe = net.createServer().listen(0, HOST);
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

await nx('run', 'database:generate');
// These need the install.
const [esbuild, vite, { SERVER_OPTIONS }] = await Promise.all([
  import('esbuild'),
  import('vite'),
  import('./build/server.mjs'),
]);

const port = Number(flags.port ?? (process.env.POWERGAVEL_PORT || 3000)) || (await freePort());
const serverPort = await freePort();
const pages = await vite.createServer({
  root: 'apps/console',
  clearScreen: false,
  server: { host: HOST, port, strictPort: true, proxy: { [SERVER_PATHS]: `http://${HOST}:${serverPort}` } },
});
await pages.listen();

let server;
let isStopping = false;
/** Restarts wait for each other, since one `serve` at a time may have the data folder. */
let lastTurn = Promise.resolve();

function startServer() {
  const data = flags.data ? ['--data', flags.data] : [];
  server = spawn(
    process.execPath,
    ['dist/cli.js', 'serve', '--host', HOST, '--port', `${serverPort}`, ...data],
    {
      stdio: ['ignore', 'pipe', 'inherit'],
    },
  );
  createInterface(server.stdout).on('line', (line) =>
    console.log(line.replaceAll(`${HOST}:${serverPort}`, `${HOST}:${port}`)),
  );
}

async function stopServer() {
  if (server?.kill('SIGTERM')) await once(server, 'exit');
}

function restartServer() {
  lastTurn = lastTurn.then(async () => {
    if (server) console.log('Reloading the API and the worker…');
    await stopServer();
    if (!isStopping) startServer();
  });
}

const restartAfterBuild = {
  name: 'restart-after-build',
  setup: (bundler) => bundler.onEnd(({ errors }) => void (errors.length === 0 && restartServer())),
};
const bundler = await esbuild.context({
  ...SERVER_OPTIONS,
  plugins: [...SERVER_OPTIONS.plugins, restartAfterBuild],
});
await bundler.watch();

function followSchema() {
  try {
    generatePrismaClient();
    restartServer();
  } catch {
    // Prisma has said what is wrong, and the next save tries again.
  }
}

let schemaChange;
fs.watch('prisma', { recursive: true }, () => {
  clearTimeout(schemaChange);
  schemaChange = setTimeout(followSchema, QUIET_MS);
});

async function stop() {
  isStopping = true;
  await lastTurn;
  await Promise.all([stopServer(), pages.close()]);
  process.exit();
}

// Vite's own handler would exit before the server has stopped.
process.removeAllListeners('SIGTERM');
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, stop);
