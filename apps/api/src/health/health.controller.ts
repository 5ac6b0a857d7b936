import { Controller, Get, Header } from '@nestjs/common';
import { Registry } from 'prom-client';
import { z } from 'zod';
import { Database, databaseTime } from '@powergavel/database';
import { Allow, OVERSEERS } from '../http/access';
import { Returns } from '../http/responses';
import { Metrics } from './metrics';

const healthSchema = z.object({ status: z.literal('ok') });
type Health = z.output<typeof healthSchema>;

@Controller()
export class HealthController {
  constructor(
    private readonly database: Database,
    private readonly metrics: Metrics,
  ) {}

  @Get('healthz')
  @Allow('public', 'Whether the process lives')
  @Returns(healthSchema)
  live(): Health {
    return { status: 'ok' };
  }

  @Get('readyz')
  @Allow('public', 'Whether bids can be taken: the database answers')
  @Returns(healthSchema)
  async ready(): Promise<Health> {
    await databaseTime(this.database);
    return { status: 'ok' };
  }

  @Get('metrics')
  @Allow(OVERSEERS, 'Prometheus metrics')
  @Header('Content-Type', Registry.PROMETHEUS_CONTENT_TYPE)
  scrape(): Promise<string> {
    return this.metrics.registry.metrics();
  }
}
