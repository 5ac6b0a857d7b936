import { once } from 'node:events';
import http from 'node:http';
import { collectDefaultMetrics, Histogram, register } from 'prom-client';
import { listenFailure } from '@powergavel/runtime';

export const jobSeconds = new Histogram({
  name: 'powergavel_job_duration_seconds',
  help: 'Time taken by jobs, by queue and by how they ended',
  labelNames: ['queue', 'result'],
  buckets: [0.01, 0.1, 0.5, 1, 2, 5, 15, 60, 300],
});

/** A worker's health and metrics. They need no key and say nothing of any round; the port is closed unless set. */
export async function serveMonitor(host: string, port: number): Promise<http.Server> {
  collectDefaultMetrics();
  const server = http.createServer(async ({ url }, response) => {
    if (url === '/healthz') response.setHeader('Content-Type', 'application/json').end('{"status":"ok"}');
    else if (url === '/metrics')
      response.setHeader('Content-Type', register.contentType).end(await register.metrics());
    else response.writeHead(404).end();
  });
  await once(server.listen(port, host), 'listening').catch((error) => {
    throw listenFailure(error, host, port);
  });
  return server;
}
