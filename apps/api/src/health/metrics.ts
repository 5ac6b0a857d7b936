import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import { roundStatusSchema } from '@powergavel/contracts';
import type { Database } from '@powergavel/database';

export class Metrics {
  readonly registry = new Registry();
  readonly requestSeconds = new Histogram({
    name: 'powergavel_http_request_duration_seconds',
    help: 'Time taken to answer requests',
    labelNames: ['method', 'route', 'status'],
    registers: [this.registry],
  });

  constructor(database: Database) {
    collectDefaultMetrics({ register: this.registry });
    new Gauge({
      name: 'powergavel_rounds',
      help: 'Rounds, by status',
      labelNames: ['status'],
      registers: [this.registry],
      async collect() {
        const counts = await database.round.groupBy({ by: ['status'], _count: true });
        for (const status of roundStatusSchema.options) {
          this.set({ status }, counts.find((count) => count.status === status)?._count ?? 0);
        }
      },
    });
    new Gauge({
      name: 'powergavel_settlements_queued',
      help: 'Settlements that wait for a worker or are being run',
      registers: [this.registry],
      async collect() {
        this.set(await database.settlement.count({ where: { status: 'queued' } }));
      },
    });
  }
}
