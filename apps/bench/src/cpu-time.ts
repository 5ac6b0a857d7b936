/** Runs `work` on this thread, and gives its result with the seconds of CPU that it took. */
export function withCpuTime<T>(work: () => T): [result: T, seconds: number] {
  const before = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(before);
  return [result, (user + system) / 1e6];
}
