// A load generator on bare sockets: it shares the cores with what it measures, so it must cost next to nothing.
import net from 'node:net';

export interface LoadResult {
  perSecond: number;
  /** Milliseconds, ascending. */
  latencies: number[];
}

/** The text of a connection's next request. */
export type Requests = () => string;

export function httpRequest(method: string, path: string, key: string, body: string = ''): string {
  const headers = `Host: localhost\r\nAuthorization: Bearer ${key}\r\nContent-Type: application/json`;
  return `${method} ${path} HTTP/1.1\r\n${headers}\r\nContent-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
}

function isWhole(answer: string): boolean {
  const bodyStart = answer.indexOf('\r\n\r\n') + 4;
  return bodyStart > 3 && answer.length - bodyStart === Number(/content-length: (\d+)/i.exec(answer)?.[1]);
}

function drive(url: URL, next: Requests, until: number, latencies: number[]): Promise<void> {
  return new Promise((resolve, reject) => {
    const socket = net.connect({ host: url.hostname, port: Number(url.port), noDelay: true }, send);
    let answer = '';
    let sentAt = 0;
    function send(): void {
      answer = '';
      sentAt = performance.now();
      if (sentAt < until) socket.write(next());
      else socket.end(resolve);
    }
    socket.setEncoding('latin1').on('data', (text: string) => {
      if (!isWhole((answer += text))) return;
      if (!answer.startsWith('HTTP/1.1 200'))
        return void socket.destroy(new Error(`A request failed: ${answer}`));
      latencies.push(performance.now() - sentAt);
      send();
    });
    socket.on('error', reject).on('close', () => reject(new Error('The server closed a connection')));
  });
}

/** Each connection sends its next request as soon as it has the answer to the last. Any status but 200 is an error. */
export async function applyLoad(url: string, connections: Requests[], seconds: number): Promise<LoadResult> {
  const latencies: number[] = [];
  const start = performance.now();
  await Promise.all(connections.map((next) => drive(new URL(url), next, start + seconds * 1000, latencies)));
  return {
    perSecond: (1000 * latencies.length) / (performance.now() - start),
    latencies: latencies.sort((a, b) => a - b),
  };
}

export function percentile(ascending: number[], share: number): number {
  return ascending[Math.ceil(share * ascending.length) - 1];
}
