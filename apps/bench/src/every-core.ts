import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';

/** Maps `inputs` over threads, with `task`, which the module at `moduleUrl` must export under its own name. */
export async function mapOnEveryCore<Input, Output>(
  moduleUrl: string,
  task: (input: Input) => Output,
  inputs: Input[],
): Promise<Output[]> {
  const pool = new Piscina({ filename: moduleUrl, name: task.name, maxThreads: availableParallelism() });
  try {
    return await Promise.all(inputs.map((input) => pool.run(input)));
  } finally {
    await pool.destroy();
  }
}
