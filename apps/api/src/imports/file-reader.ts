import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Piscina } from 'piscina';
import { type ImportedBids, type ImportedDemand, InputError } from '@powergavel/contracts';
import type { Upload } from '../http/bodies';
import type { ReadAnswer, Readers, ReadTask } from './thread';

const HEAP_LIMIT_MB = 1024;

/** Reads uploads in threads of bounded memory, so that a large file neither stalls nor sinks the API. */
@Injectable()
export class FileReader implements OnApplicationShutdown {
  private readonly pool = new Piscina({
    filename: new URL('./import-thread.js', import.meta.url).href,
    minThreads: 0,
    maxThreads: 2,
    idleTimeout: 60_000,
    resourceLimits: { maxOldGenerationSizeMb: HEAP_LIMIT_MB },
  });

  bids({ bytes }: Upload, options: Parameters<Readers['bids']>[1]): Promise<ImportedBids> {
    return this.read({ kind: 'bids', bytes, options });
  }

  demand({ bytes }: Upload, options: Parameters<Readers['demand']>[1]): Promise<ImportedDemand> {
    return this.read({ kind: 'demand', bytes, options });
  }

  onApplicationShutdown(): Promise<void> {
    return this.pool.destroy();
  }

  private async read<Value>(task: ReadTask): Promise<Value> {
    const answer: ReadAnswer<Value> = await this.pool.run(task).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      return {
        issues: [
          { field: 'file', message: `needs more than the limit of ${HEAP_LIMIT_MB} MB of memory to read` },
        ],
      };
    });
    if ('issues' in answer) throw new InputError(answer.issues);
    return answer.value;
  }
}
