import { Controller, Get, Header, Query, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Registry } from 'prom-client';
import { z } from 'zod';
import type { Problem } from '@powergavel/contracts';
import { Database } from '@powergavel/database';
import { Allow, OVERSEERS } from '../http/access';
import { Returns } from '../http/responses';
import { Metrics } from './metrics';
import { judge, readWorkState } from './work-state';

const healthSchema = z.object({ status: z.literal('ok') });
type Health = z.output<typeof healthSchema>;

const readinessSchema = z.object({
  status: z.enum(['ok', 'degraded']),
  detail: z.string().optional().describe('What is wrong'),
});
const readinessQuerySchema = z.object({
  for: z
    .literal('bids')
    .optional()
    .describe('Answer 200 whenever bids can be taken, as a load balancer should ask'),
});

/** Parts are often started together, and the API may be the first to be up. */
const WORKERS_START_SECONDS = 15;

@Controller()
export class HealthController {
  constructor(
    private readonly database: Database,
    private readonly metrics: Metrics,
  ) {}

  @Get('healthz')
  @Allow('public', 'Whether the process lives')
  @Returns(healthSchema)
  getLiveness(): Health {
    return { status: 'ok' };
  }

  @Get('readyz')
  @Allow('public', 'Whether the database answers and rounds are moving')
  @Returns(readinessSchema)
  async getReadiness(
    @Query({ schema: readinessQuerySchema }) query: z.output<typeof readinessQuerySchema>,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const { faults, isStuck } = judge(await readWorkState(this.database));
    const detail = faults.join(' ');
    if (!isStuck || query.for === 'bids' || process.uptime() < WORKERS_START_SECONDS)
      return void reply.send(detail ? { status: 'degraded', detail } : { status: 'ok' });
    const problem: Problem = {
      type: 'about:blank',
      title: 'Service Unavailable',
      status: 503,
      detail,
      requestId: reply.request.id,
    };
    void reply
      .status(503)
      .header('Retry-After', 2)
      .type('application/problem+json')
      .send(JSON.stringify(problem));
  }

  @Get('metrics')
  @Allow(OVERSEERS, 'Prometheus metrics')
  @Header('Content-Type', Registry.PROMETHEUS_CONTENT_TYPE)
  getMetrics(): Promise<string> {
    return this.metrics.registry.metrics();
  }
}
