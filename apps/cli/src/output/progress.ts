import { SingleBar } from 'cli-progress';
import type { Progress } from '@powergavel/contracts';

/** Runs `work` with a bar on standard error. It shows only on a terminal, and leaves nothing behind. */
export async function withProgressBar<T>(
  work: (onProgress: (progress: Progress) => void) => Promise<T>,
): Promise<T> {
  const bar = new SingleBar({
    format: '[{bar}] {percentage}% {duration_formatted} {stage}',
    barsize: 24,
    clearOnComplete: true,
    // Left to itself the bar turns the terminal's wrapping off, and Ctrl-C would leave it so.
    linewrap: true,
  });
  bar.start(1, 0, { stage: 'Preparing' });
  try {
    return await work(({ fraction, stage }) => bar.update(fraction, { stage }));
  } finally {
    bar.stop();
  }
}
