import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import { roundStatusSchema } from '@powergavel/contracts';
import type { Database } from '@powergavel/database';
import { readWorkState } from './work-state';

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
      name: 'powergavel_workers',
      help: 'Workers with a fresh heartbeat, by whether they can reach the queue',
      labelNames: ['state'],
      registers: [this.registry],
      async collect() {
        const { liveWorkers, readyWorkers } = await readWorkState(database);
        this.set({ state: 'ready' }, readyWorkers);
        this.set({ state: 'no-queue' }, liveWorkers - readyWorkers);
      },
    });
    new Gauge({
      name: 'powergavel_rounds_overdue',
      help: 'Rounds that are still open well past their deadline',
      registers: [this.registry],
      async collect() {
        this.set((await readWorkState(database)).overdueRounds);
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
