import {
  type Bid,
  type DemandReadOptions,
  formatCount,
  type ImportedDemand,
  nameSchema,
  parseInput,
  type Model,
  bidsCsv,
  LIMIT_FIELDS,
} from '@powergavel/contracts';
import type { BidReadOptions } from '@powergavel/importers';
import { type Command, Option } from 'commander';
import { z } from 'zod';
import { loadBids, loadDemand, printNotes } from '../file-input';
import {
  addBidFileOptions,
  addDemandReadOptions,
  addReadOptions,
  modelOption,
  ownersOption,
} from '../read-options';

const BIDS_SHOWN = 30;
const NAME_WIDTH = 32;

const bidderFlagSchema = z.object({ '--bidder': nameSchema.optional() });

function figure(value: number): string {
  return value.toLocaleString('en-US', { maximumFractionDigits: 4 });
}

function shortened(name: string): string {
  return name.length > NAME_WIDTH ? `${name.slice(0, NAME_WIDTH - 1)}…` : name;
}

async function describeBids(bids: Bid[]): Promise<string[]> {
  const { default: Table } = await import('cli-table3');
  const table = new Table({
    head: ['bidder', 'unit', 'c (per MWh)', 'D', 'pMin (MW)', 'pMax (MW)', 'b (per hour)'],
    colAligns: ['left', 'left', 'right', 'right', 'right', 'right', 'right'],
    style: { head: [], border: [], compact: true },
  });
  for (const { bidder, unit, c, D, pMin, pMax, b } of bids.slice(0, BIDS_SHOWN))
    table.push([shortened(bidder), shortened(unit), ...[c, D, pMin, pMax, b].map(figure)]);
  const limits = LIMIT_FIELDS.filter((field) => bids.some((bid) => bid[field] !== undefined));
  const hidden = bids.length - table.length;
  return [
    table.toString(),
    ...(hidden > 0 ? [`and ${formatCount(hidden)} more; --json prints them all`] : []),
    `Units     ${formatCount(bids.length)}`,
    `Bidders   ${formatCount(new Set(bids.map((bid) => bid.bidder)).size)}`,
    `Capacity  ${figure(bids.reduce((sum, bid) => sum + bid.pMax, 0))} MW`,
    ...(limits.length > 0 ? [`Limits    ${limits.join(', ')}; --json and --csv print them`] : []),
  ];
}

function describeDemand({ series, periodHours, startsAt, spinningReserve }: ImportedDemand): string[] {
  const total = series.reduce((sum, mw) => sum + mw);
  return [
    `Periods  ${formatCount(series.length)} of ${figure(periodHours * 60)} minutes`,
    ...(startsAt ? [`From     ${startsAt}`] : []),
    `Lowest   ${figure(series.reduce((a, b) => Math.min(a, b)))} MW`,
    `Mean     ${figure(total / series.length)} MW`,
    `Peak     ${figure(series.reduce((a, b) => Math.max(a, b)))} MW`,
    `Energy   ${figure(total * periodHours)} MWh`,
    ...(spinningReserve
      ? [`Reserve  up to ${figure(spinningReserve.reduce((a, b) => Math.max(a, b)))} MW`]
      : []),
  ];
}

function printSummary(lines: string[], notes: string[]): void {
  console.log([...lines, ...notes.map((note) => `Note: ${note}`)].join('\n'));
}

async function importBids(file: string, flags: BidReadOptions & { json?: true; csv?: true }): Promise<void> {
  parseInput(bidderFlagSchema, { '--bidder': flags.bidder });
  const imported = await loadBids(file, flags);
  if (flags.json) console.log(JSON.stringify(imported));
  else if (flags.csv) {
    printNotes(file, imported.notes);
    process.stdout.write(bidsCsv(imported.bids, imported.currency));
  } else printSummary(await describeBids(imported.bids), imported.notes);
}

async function importDemand(file: string, flags: DemandReadOptions & { json?: true }): Promise<void> {
  const imported = await loadDemand(file, flags);
  if (flags.json) console.log(JSON.stringify(imported));
  else printSummary(describeDemand(imported), imported.notes);
}

async function printTemplate({ model }: { model?: Model }): Promise<void> {
  const { bidTemplateCsv } = await import('@powergavel/importers');
  process.stdout.write(bidTemplateCsv(model));
}

export function registerImport(program: Command): void {
  const command = program
    .command('import')
    .description('read a bid file or a load file and show what it holds');
  const bids = command
    .command('bids')
    .description(
      'read bids from a table, JSON, pglib-uc, PyPSA, RTS-GMLC, MATPOWER, UnitCommitment.jl or Egret',
    )
    .argument('<file>', 'the file, or - for standard input')
    .addOption(modelOption('keep every field that such a round honours; without it, c, D, pMin, pMax and b'))
    .option('--bidder <name>', 'the bidder of every unit')
    .addOption(ownersOption().conflicts('bidder'))
    .option('--currency <code>', "the round's currency; a file marked in another is refused")
    .option('--period-hours <hours>', "the round's period, for limits that the file gives by the period")
    .option('--json', 'print {bids, notes}')
    .addOption(new Option('--csv', 'print the bids as CSV, with every field').conflicts('json'));
  addBidFileOptions(addReadOptions(bids)).action(importBids);
  addDemandReadOptions(
    command
      .command('demand')
      .description('read a series in MW from a load file in CSV, TSV, xlsx or JSON')
      .argument('<file>', 'the file, or - for standard input')
      .option('--json', 'print {series, periodHours, notes}'),
  ).action(importDemand);
  command
    .command('template')
    .description('print a bid file to fill in, as CSV')
    .addOption(modelOption('with a column for each limit that such a round honours'))
    .action(printTemplate);
}
