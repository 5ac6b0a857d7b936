import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';

/** Maps `inputs` over threads, with `task`, which the module at `moduleUrl` must export. */
export async function mapOnEveryCore<Input, Output>(
  moduleUrl: string,
  task: (input: Input) => Output,
  inputs: Input[],
): Promise<Output[]> {
  const exports = await import(moduleUrl);
  const name = Object.keys(exports).find((key) => exports[key] === task);
  const pool = new Piscina({ filename: moduleUrl, name, maxThreads: availableParallelism() });
  try {
    return await Promise.all(inputs.map((input) => pool.run(input)));
  } finally {
    await pool.destroy();
  }
}
