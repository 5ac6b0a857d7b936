// The entry point of a thread that answers heavy requests. It has the API's own routes, and listens to no port.
import 'reflect-metadata';
import { constants, setPriority } from 'node:os';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import type { FastifyInstance } from 'fastify';
import { Keyring } from '@powergavel/audit';
import { Database } from '@powergavel/database';
import { createLogger, readConfig } from '@powergavel/runtime';
import { createApplication } from '../application';
import { Upload } from '../http/bodies';
import { Gatekeeper } from '../http/gatekeeper';
import { createHttpAdapter } from '../http/server';
import { type Errand, type FromThread, sendBody, type ToThread } from './messages';
import type { ThreadSettings } from './threads';

const { databaseUrl, keys, lowPriority } = workerData as ThreadSettings;
const api = parentPort as MessagePort;
const tell = async (message: FromThread): Promise<void> => api.postMessage(message);

// Only on Linux is a priority the thread's own. Elsewhere this would slow the whole process.
if (lowPriority && process.platform === 'linux') setPriority(constants.priority.PRIORITY_BELOW_NORMAL);

const config = readConfig();
const database = new Database(databaseUrl, 1);
const adapter = createHttpAdapter(config, createLogger('api', config.logLevel));
const fastify = adapter.getInstance<FastifyInstance>();

let inHand: Errand | undefined;
fastify.addHook('preHandler', async (request) => {
  const { caller, upload } = inHand as Errand;
  request.caller = caller;
  request.body = upload && new Upload(upload.bytes, upload.isJson, upload.terms);
});

const application = await createApplication(adapter, {
  database,
  keyring: new Keyring(keys),
  gatekeeper: new Gatekeeper(database, config),
  queue: { closeAt: (...closeAt) => tell({ closeAt }), settle: (...settle) => tell({ settle }) },
});
await application.init();

async function answer({ errand, port }: ToThread): Promise<void> {
  const { method, url, headers } = (inHand = errand);
  const response = await fastify.inject({ method, url, headers, payloadAsStream: true }).catch(() => null);
  inHand = undefined;
  if (response) sendBody(response.stream(), port);
  await tell({ head: response && { status: response.statusCode, headers: response.headers } });
}

api.on('message', (message: ToThread) => void answer(message));
