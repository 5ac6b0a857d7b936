import { figure, percent, startTable } from '../markdown';
import { readCase } from '../read-case';
import { runClear } from '../run-command';

/** The cost a period that each case is to match or beat: its optimum, or the best that was known before. */
const REFERENCE = {
  'exact-12x100': 16067.0612085137,
  'exact-16x40': 17841.20745455472,
  'rts-73': 77694.26,
  'ca-610': 616.455,
  'ferc-978': 1095331,
};

/** The reference cases as whole commands on two threads. */
export function run(): void {
  const row = startTable([
    'Case',
    'Cost a period',
    'Against the reference',
    'Gap',
    'Time (s)',
    'CPU (s)',
    'Peak (MB)',
  ]);
  for (const [name, reference] of Object.entries(REFERENCE)) {
    const { outcome, seconds, cpuSeconds, peakMegabytes } = runClear(readCase(name));
    row([
      name,
      figure(outcome.costPerPeriod),
      percent(outcome.costPerPeriod / reference - 1, 3),
      outcome.optimal ? 'exact' : percent(outcome.gap),
      seconds.toFixed(1),
      cpuSeconds.toFixed(1),
      peakMegabytes.toFixed(0),
    ]);
  }
}
