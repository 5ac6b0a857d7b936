import { judge } from './work-state';

const WELL = { liveWorkers: 1, readyWorkers: 1, overdueRounds: 0, workIsOwed: true };

test.each([
  [{}, '', false],
  [{ liveWorkers: 0, readyWorkers: 0, workIsOwed: false }, 'No worker is running.', false],
  [{ readyWorkers: 0 }, 'No worker can reach the queue. A clearing or a settlement is waiting.', true],
  [{ overdueRounds: 1 }, 'A round is still open past its deadline.', true],
])('%j is told as "%s"', (state, detail, stuck) => {
  const { faults, isStuck } = judge({ ...WELL, ...state });
  expect([faults.join(' '), isStuck]).toEqual([detail, stuck]);
});
