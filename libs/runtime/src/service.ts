import { readConfig } from './config';
import { startHeartbeat } from './heartbeat';
import { safeMessage } from './logger';

/** Under the ten seconds that container runtimes allow by default. Work cut short is done again. */
const SHUTDOWN_GRACE_MS = 8_000;

export type Stop = () => Promise<void>;

/** Runs the API or a worker as this process, until a signal or the death of the `serve` that started it. */
export async function runService(start: () => Promise<Stop>): Promise<void> {
  let stop: Stop | undefined;
  let stopping = false;
  const shutDown = async (): Promise<void> => {
    if (stopping) return;
    stopping = true;
    setTimeout(() => {
      console.error('powergavel: stopping took too long, and was cut short');
      process.exit(0);
    }, SHUTDOWN_GRACE_MS);
    await stop?.().catch((error) => console.error(`powergavel: while stopping: ${safeMessage(error)}`));
    process.exit(0);
  };
  for (const event of ['SIGTERM', 'SIGINT', 'disconnect']) process.on(event, shutDown);
  if (process.send && !process.connected) await shutDown();
  try {
    startHeartbeat(readConfig().hangMs);
    stop = await start();
  } catch (error) {
    console.error(`powergavel: ${safeMessage(error)}`);
    process.exit(1);
  }
  if (process.connected) process.send?.('ready');
}
