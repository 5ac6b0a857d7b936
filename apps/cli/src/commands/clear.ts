import { availableParallelism } from 'node:os';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { type Auction, type Outcome, periodClock } from '@powergavel/contracts';
import { addAuctionOptions, type AuctionOptions, loadAuction } from '../auction-input';

const MOST_THREADS = 256;

/** Each thread keeps its own tables, so a machine of very many cores is not filled unasked. */
const MOST_DEFAULT_THREADS = 16;

interface ClearOptions extends AuctionOptions {
  rule: Outcome['rule'];
  threads: number;
  json?: boolean;
  csv?: 'awards' | 'plan' | 'schedule';
}

function parseThreads(text: string): number {
  const threads = Number(text);
  if (/^\d+$/.test(text) && threads >= 1 && threads <= MOST_THREADS) return threads;
  throw new InvalidArgumentError(`It must be a whole number from 1 to ${MOST_THREADS}.`);
}

export function ruleOption(): Option {
  return new Option('--rule <rule>', "'paper' follows the paper's own cold-start procedure, for study")
    .choices(['optimal', 'paper'])
    .default('optimal');
}

export function threadsOption(): Option {
  return new Option('--threads <count>', 'threads to search on; the result is the same on any number')
    .argParser(parseThreads)
    .default(Math.min(availableParallelism(), MOST_DEFAULT_THREADS), 'the cores, up to 16');
}

async function clearOnThreads(auction: Auction, { rule, threads }: ClearOptions): Promise<Outcome> {
  const { ComputePool } = await import('@powergavel/compute');
  const { withProgressBar } = await import('../output/progress');
  const pool = new ComputePool({ threads });
  try {
    return await withProgressBar((onProgress) => pool.outcomeOf(auction, { rule, onProgress }));
  } finally {
    await pool.close();
  }
}

async function render(
  auction: Auction,
  outcome: Outcome,
  notes: string[],
  { json, csv }: ClearOptions,
): Promise<string> {
  if (json) return `${JSON.stringify({ ...outcome, ...(notes.length > 0 && { notes }) }, null, 2)}\n`;
  if (csv) {
    const { awardsCsv, planCsv, scheduleCsv } = await import('@powergavel/importers');
    if (csv === 'schedule') return scheduleCsv(outcome, periodClock(auction));
    return csv === 'plan'
      ? planCsv(outcome.plan, outcome.currency)
      : awardsCsv(outcome.awards, outcome.currency);
  }
  const { renderOutcome } = await import('../output/outcome');
  return `${renderOutcome(outcome, auction)}\n`;
}

export function registerClear(program: Command): void {
  const command = program
    .command('clear')
    .description('clear an auction file, with no server')
    .argument('<file>', 'the auction as JSON, or a case of pglib-uc, UnitCommitment.jl or Egret')
    .addOption(ruleOption())
    .option('--json', 'print the whole outcome as JSON')
    .addOption(
      new Option('--csv <table>', "print one table as CSV; a day-ahead round's schedule has each period")
        .choices(['awards', 'plan', 'schedule'])
        .conflicts('json'),
    )
    .addOption(threadsOption());
  addAuctionOptions(command).action(async (file: string, options: ClearOptions) => {
    const { auction, notes } = await loadAuction(file, options);
    const outcome = await clearOnThreads(auction, options);
    process.stdout.write(await render(auction, outcome, notes, options));
  });
}
