import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { type Command, Option } from 'commander';
import {
  type Auction,
  basisSchema,
  type Clearing,
  type Outcome,
  periodClock,
  type Settled,
  type SettlementRequest,
} from '@powergavel/contracts';
import { addAuctionOptions, loadAuction } from '../auction-input';
import { loadSettlementRequest, type SettlementOptions } from '../settlement-input';
import { ruleOption, threadsOption } from './clear';

interface SimulateOptions extends SettlementOptions {
  rule: Outcome['rule'];
  threads: number;
  json?: boolean;
  csv?: 'ledger' | 'path';
}

type Simulation = Clearing & Settled;

async function simulateOnThreads(
  auction: Auction,
  request: SettlementRequest,
  { rule, threads }: SimulateOptions,
): Promise<Simulation> {
  const { ComputePool } = await import('@powergavel/compute');
  const { withProgressBar } = await import('../output/progress');
  const pool = new ComputePool({ threads });
  try {
    return await withProgressBar(async (onProgress) => {
      const clearing = await pool.clear(auction, { rule, onProgress });
      onProgress({ stage: 'Running the plan', fraction: 1 });
      return { ...clearing, ...(await pool.settle(auction, clearing, request)) };
    });
  } finally {
    await pool.close();
  }
}

/** In pieces, since a path may be too long to hold as one text. */
async function render(
  auction: Auction,
  { outcome, plans, result, path }: Simulation,
  { json, csv }: SimulateOptions,
): Promise<Iterable<string>> {
  if (json) return [`${JSON.stringify(result, null, 2)}\n`];
  if (csv) {
    const { ledgerCsv, pathCsv } = await import('@powergavel/importers');
    const { replayPath } = await import('@powergavel/mechanism');
    for (const note of result.notes) console.error(`note: ${note}`);
    return csv === 'ledger'
      ? [ledgerCsv(result.ledger, result.currency)]
      : pathCsv(outcome.plan, replayPath(auction, plans.main, path, 0), periodClock(auction));
  }
  const { renderSettlement } = await import('../output/settlement');
  return [`${renderSettlement(outcome, result, auction)}\n`];
}

function addSettlementOptions(command: Command): Command {
  const append = (name: string, names: string[] = []): string[] => [...names, name];
  return command
    .addOption(
      new Option('--paths <count>', 'paths of demand to simulate (default: 100)').conflicts('metered'),
    )
    .addOption(
      new Option('--seed <seed>', 'the same seed gives the same paths (default: 1)').conflicts('metered'),
    )
    .option('--metered <file>', 'run the plan over this load file instead')
    .option(
      '--initially-up <unit>',
      'a unit, or bidder/unit, that is up before the first metered period; repeat it for each',
      append,
    )
    .addOption(
      new Option('--initially-down', 'only the units that never stop are up before it').conflicts(
        'initiallyUp',
      ),
    )
    .addOption(
      new Option('--basis <basis>', "pay each award, or what each bidder's presence saved on the path")
        .choices(basisSchema.options)
        .default('expected'),
    );
}

export function registerSimulate(program: Command): void {
  const command = program
    .command('simulate')
    .description('clear an auction file, then run the plan over simulated or metered demand')
    .argument('<file>', 'the auction, as JSON');
  addSettlementOptions(command)
    .addOption(ruleOption())
    .option('--json', 'print the whole settlement as JSON')
    .addOption(
      new Option('--csv <table>', 'print the ledger, or the first path period by period, as CSV')
        .choices(['ledger', 'path'])
        .conflicts('json'),
    )
    .addOption(threadsOption());
  addAuctionOptions(command).action(async (file: string, options: SimulateOptions) => {
    const { auction } = await loadAuction(file, options);
    const simulation = await simulateOnThreads(
      auction,
      await loadSettlementRequest(auction, options),
      options,
    );
    await pipeline(Readable.from(await render(auction, simulation, options)), process.stdout, { end: false });
  });
}
