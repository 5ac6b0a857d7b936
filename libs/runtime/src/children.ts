import { type ChildProcess, spawn } from 'node:child_process';

const STOP_PATIENCE_MS = 15_000;

export const hasEnded = (child: ChildProcess): boolean =>
  child.exitCode !== null || child.signalCode !== null;

/** Once `stop` is aborted, asks the child to end, and kills it if it takes too long. */
export function endOnAbort(child: ChildProcess, stop: AbortSignal, request: NodeJS.Signals): void {
  let impatience: NodeJS.Timeout | undefined;
  const end = (): void => {
    child.kill(request);
    // A stopped process would never hear the request.
    if (process.platform !== 'win32') child.kill('SIGCONT');
    impatience = setTimeout(() => child.kill('SIGKILL'), STOP_PATIENCE_MS).unref();
  };
  if (stop.aborted) end();
  else stop.addEventListener('abort', end);
  child.once('exit', () => {
    stop.removeEventListener('abort', end);
    clearTimeout(impatience);
  });
}

/**
 * Has the child interrupted if this process is killed, for a successor in another container could not signal it. A shell
 * waits on a pipe from this process, which the system closes however the process ends.
 */
export function interruptIfOrphaned(child: ChildProcess): void {
  if (child.pid === undefined) return;
  const script = 'read -r line; kill -s INT "$0" && kill -s CONT "$0"';
  const guard = spawn('/bin/sh', ['-c', script, String(child.pid)], {
    stdio: ['pipe', 'ignore', 'ignore'],
    env: {},
  });
  // Where there is no shell, the child is left for the successor to stop.
  guard.on('error', () => undefined);
  child.once('exit', () => guard.kill('SIGKILL'));
}
