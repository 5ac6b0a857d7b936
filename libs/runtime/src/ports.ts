import { once } from 'node:events';
import net from 'node:net';

/** Checks that the port can be listened on, and returns it; port 0 gives a free one. */
export async function claimPort(host: string, port: number): Promise<number> {
  const probe = net.createServer().listen(port, host);
  await once(probe, 'listening');
  const claimed = (probe.address() as net.AddressInfo).port;
  await once(probe.close(), 'close');
  return claimed;
}

export function listenFailure(error: unknown, host: string, port: number): Error {
  const { code, message } = error as NodeJS.ErrnoException;
  return new Error(
    code === 'EADDRINUSE'
      ? `port ${port} on ${host} is in use; stop what is using it, or choose another port`
      : `cannot listen on ${host}:${port}: ${message}`,
  );
}

/** Whether something listens on the port. The system accepts for a process that is frozen, too. */
export async function isListening(host: string, port: number): Promise<boolean> {
  const probe = net.connect(port, host);
  try {
    await once(probe, 'connect', { signal: AbortSignal.timeout(2_000) });
    return true;
  } catch {
    return false;
  } finally {
    probe.destroy();
  }
}
