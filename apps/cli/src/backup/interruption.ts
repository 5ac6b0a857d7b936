/** Turns Ctrl-C and SIGTERM into an error, so that drafts are removed and the embedded database is stopped. */
export async function interruptibly<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(name, () => controller.abort());
  try {
    return await work(controller.signal);
  } catch (error) {
    throw controller.signal.aborted ? new Error('interrupted', { cause: error }) : error;
  }
}
