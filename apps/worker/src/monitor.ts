import { once } from 'node:events';
import http from 'node:http';
import { collectDefaultMetrics, Counter, Histogram, register } from 'prom-client';
import { listenFailure } from '@powergavel/runtime';
import type { Presence } from './presence';

export const jobSeconds = new Histogram({
  name: 'powergavel_job_duration_seconds',
  help: 'Time taken by jobs, by queue and by how they ended',
  labelNames: ['queue', 'result'],
  buckets: [0.01, 0.1, 0.5, 1, 2, 5, 15, 60, 300],
});

export const threadFaults = new Counter({
  name: 'powergavel_thread_faults_total',
  help: 'Compute threads that were discarded, by cause',
  labelNames: ['cause'],
});

function sendHealth(response: http.ServerResponse, fault?: string): void {
  const [status, type, body] = fault
    ? [
        503,
        'application/problem+json',
        { type: 'about:blank', title: http.STATUS_CODES[503], status: 503, detail: fault },
      ]
    : [200, 'application/json', { status: 'ok' }];
  response.writeHead(status, { 'Content-Type': type }).end(JSON.stringify(body));
}

/** A worker's health and metrics. They need no key and say nothing of any round; the port is closed unless set. */
export async function serveMonitor(host: string, port: number, presence: Presence): Promise<http.Server> {
  collectDefaultMetrics();
  const server = http.createServer(async ({ url }, response) => {
    if (url === '/healthz') sendHealth(response);
    else if (url === '/readyz') sendHealth(response, presence.fault);
    else if (url === '/metrics')
      response.setHeader('Content-Type', register.contentType).end(await register.metrics());
    else response.writeHead(404).end();
  });
  await once(server.listen(port, host), 'listening').catch((error) => {
    throw listenFailure(error, host, port);
  });
  return server;
}
