import type { Evidence, Verification } from './verification';

/** Off the page's own thread, since a large round takes a while. */
export function verifyInBrowser(evidence: Evidence): Promise<Verification> {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  return new Promise<Verification>((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<Verification>) => resolve(data);
    worker.onerror = () =>
      reject(
        new Error('The verifier did not finish in this browser, so nothing was checked. Use the command.'),
      );
    worker.postMessage(evidence);
  }).finally(() => worker.terminate());
}
