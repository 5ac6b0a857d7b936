import {
  type Bid,
  type DemandReadOptions,
  formatCount,
  type ImportedDemand,
  nameSchema,
  parseInput,
  type ReadOptions,
} from '@powergavel/contracts';
import type { Command } from 'commander';
import { z } from 'zod';
import { loadBids, loadDemand } from '../auction-input';
import { addDemandReadOptions, addReadOptions } from '../read-options';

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
  const hidden = bids.length - table.length;
  return [
    table.toString(),
    ...(hidden > 0 ? [`and ${formatCount(hidden)} more; --json prints them all`] : []),
    `Units     ${formatCount(bids.length)}`,
    `Bidders   ${formatCount(new Set(bids.map((bid) => bid.bidder)).size)}`,
    `Capacity  ${figure(bids.reduce((sum, bid) => sum + bid.pMax, 0))} MW`,
  ];
}

function describeDemand({ series, periodHours }: ImportedDemand): string[] {
  const total = series.reduce((sum, mw) => sum + mw);
  return [
    `Periods  ${formatCount(series.length)} of ${figure(periodHours * 60)} minutes`,
    `Lowest   ${figure(series.reduce((a, b) => Math.min(a, b)))} MW`,
    `Mean     ${figure(total / series.length)} MW`,
    `Peak     ${figure(series.reduce((a, b) => Math.max(a, b)))} MW`,
    `Energy   ${figure(total * periodHours)} MWh`,
  ];
}

function printSummary(lines: string[], notes: string[]): void {
  console.log([...lines, ...notes.map((note) => `Note: ${note}`)].join('\n'));
}

async function importBids(
  file: string,
  flags: ReadOptions & { bidder?: string; json?: true },
): Promise<void> {
  parseInput(bidderFlagSchema, { '--bidder': flags.bidder });
  const imported = await loadBids(file, flags);
  if (flags.json) console.log(JSON.stringify(imported));
  else printSummary(await describeBids(imported.bids), imported.notes);
}

async function importDemand(file: string, flags: DemandReadOptions & { json?: true }): Promise<void> {
  const imported = await loadDemand(file, flags);
  if (flags.json) console.log(JSON.stringify(imported));
  else printSummary(describeDemand(imported), imported.notes);
}

async function printTemplate(): Promise<void> {
  const { bidTemplateCsv } = await import('@powergavel/importers');
  process.stdout.write(bidTemplateCsv());
}

export function registerImport(program: Command): void {
  const command = program
    .command('import')
    .description('read a bid file or a load file and show what it holds');
  addReadOptions(
    command
      .command('bids')
      .description('read bids from CSV, TSV, xlsx, JSON, pglib-uc or a PyPSA generators.csv')
      .argument('<file>', 'the file, or - for standard input')
      .option('--bidder <name>', 'the bidder of every unit')
      .option('--json', 'print {bids, notes}'),
  ).action(importBids);
  addDemandReadOptions(
    command
      .command('demand')
      .description('read a series in MW from a load file in CSV, TSV, xlsx or JSON')
      .argument('<file>', 'the file, or - for standard input')
      .option('--json', 'print {series, periodHours, notes}'),
  ).action(importDemand);
  command.command('template').description('print a bid file to fill in, as CSV').action(printTemplate);
}
