import { auctionSchema, PAPER_AUCTION } from '@powergavel/contracts';
import { allowedSeconds } from './allowance';
import { watchForHang } from './hang-watch';
import type { ThreadUsage } from './thread-usage';

/** How long a thread lasts, in whole seconds, before it is taken for hung. */
function lasts(usageAt: (seconds: number) => ThreadUsage | undefined) {
  jest.useFakeTimers({ now: 0 });
  let end = Infinity;
  const stop = watchForHang(
    () => usageAt(Date.now() / 1000),
    { cpuSeconds: 60, idleSeconds: 20 },
    () => (end = Math.min(end, Date.now() / 1000)),
  );
  jest.advanceTimersByTime(3_600_000);
  stop();
  jest.useRealTimers();
  return Math.floor(end);
}

test('a thread is judged by the processor time that it got, however busy the machine is', () => {
  expect(lasts((seconds) => ({ cpuSeconds: 500 + seconds, asleep: false }))).toBe(60);
  expect(lasts((seconds) => ({ cpuSeconds: seconds / 16, asleep: false }))).toBe(960);
  expect(lasts(() => ({ cpuSeconds: 0, asleep: false }))).toBe(Infinity);
});

test('only unbroken sleep is a hang', () => {
  expect(lasts(() => ({ cpuSeconds: 5, asleep: true }))).toBe(20);
  expect(lasts((seconds) => ({ cpuSeconds: Math.floor(seconds / 15) / 100, asleep: true }))).toBe(Infinity);
});

test('where the system tells nothing, the thread counts as running', () => {
  expect(lasts(() => undefined)).toBe(60);
});

test('the allowance grows with the effort', () => {
  const [auction, task] = [
    auctionSchema.parse(PAPER_AUCTION),
    { name: 'run', key: 'exact', needed: {} } as const,
  ];
  expect(allowedSeconds({ ...auction, effort: 30 }, task)).toBe(30 * allowedSeconds(auction, task));
});
