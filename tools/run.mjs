import { spawn } from 'node:child_process';
import { once } from 'node:events';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** Returns the exit code. The output goes to standard error. A signal to this process ends both, the other with `stopSignal`. */
export async function run(program, args, stopSignal, options = {}) {
  const child = spawn(program, args, { stdio: ['ignore', 2, 2], ...options });
  let stopped = false;
  const stop = () => (stopped = child.kill(stopSignal));
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  const [code] = await once(child, 'exit');
  for (const signal of STOP_SIGNALS) process.off(signal, stop);
  if (stopped) process.exit(1);
  return code ?? 1;
}
