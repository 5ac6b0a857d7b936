import { randomUUID } from 'node:crypto';
import { checkNewReceipts, type Finding } from '@powergavel/audit';
import { allItems, answerOf, type ApiClient, ApiError, type ApiSchemas } from '@powergavel/client';
import { type Bid, type BidFileOptions, formatCount, LIMIT_FIELDS } from '@powergavel/contracts';
import { loadKeys } from '../audit-input';
import { loadBids, printNotes } from '../file-input';
import { type Column, renderTable } from '../output/table';
import { connect, type DeskOptions, findRound, printJson, type Round } from './connection';
import { ReceiptFolder } from './receipt-folder';

interface BidOptions extends DeskOptions, BidFileOptions {
  receipts: string;
  serverKey?: string;
  dryRun?: boolean;
}

const NAMED_AT_MOST = 10;

/** With no thousands mark and no rounding: this is where a misread number must show. */
const COLUMNS: Column<Bid>[] = [
  { title: 'Unit', align: 'left', cell: ({ unit }) => unit },
  ...(['c', 'D', 'pMin', 'pMax', 'b'] as const).map((field) => ({
    title: field,
    cell: (bid: Bid) => String(bid[field]),
  })),
  { title: 'Also', align: 'left', cell: (bid) => LIMIT_FIELDS.filter((field) => field in bid).join(', ') },
];

async function serverKeys(api: ApiClient, file?: string): Promise<string[]> {
  if (file !== undefined) return loadKeys([file]);
  return (await answerOf(api.GET('/v1/public-keys'))).items.map(({ publicKey }) => publicKey);
}

/** A file adds to what stands, which surprises whoever took a unit out of it. */
async function noteUnitsLeftStanding(
  api: ApiClient,
  { id, bidCount }: Round,
  bids: Bid[],
): Promise<string[]> {
  if (bidCount === 0) return [];
  const standing = await allItems((query) =>
    api.GET('/v1/rounds/{id}/bids', { params: { path: { id }, query } }),
  );
  const inFile = new Set(bids.map(({ unit }) => unit));
  const others = standing.filter(({ unit }) => !inFile.has(unit)).map(({ unit }) => JSON.stringify(unit));
  if (others.length === 0) return [];
  const named =
    others.slice(0, NAMED_AT_MOST).join(', ') + (others.length > NAMED_AT_MOST ? ' and more' : '');
  return [`Your earlier bids for units that are not in the file still stand: ${named}.`];
}

async function send(api: ApiClient, id: string, bids: Bid[]): Promise<ApiSchemas['PlacedBids']> {
  const params = { path: { id }, header: { 'Idempotency-Key': randomUUID() } };
  try {
    return await answerOf(api.POST('/v1/rounds/{id}/bids', { params, body: { bids } }));
  } catch (error) {
    if (error instanceof ApiError && error.isTransient)
      error.message +=
        '\nThe bids may or may not stand. Run the command again: a bid that stands gets its first receipt.';
    throw error;
  }
}

function describeFailure(findings: Finding[], saved: string): string {
  return [
    `the server's receipts do not prove your bids. Keep ${saved}, and tell the operator at once.`,
    ...findings.slice(0, NAMED_AT_MOST).map(({ place, message }) => `  ${place}: ${message}`),
  ].join('\n');
}

/** The file is read here and not on the server, so that the receipts can be held to what the bidder meant. */
export async function placeBids(named: string, file: string, options: BidOptions): Promise<void> {
  const api = connect(options);
  const [{ name: bidder, role }, round] = await Promise.all([
    answerOf(api.GET('/v1/me')),
    findRound(api, named),
  ]);
  if (role !== 'bidder') throw new Error(`only a bidder may bid, and POWERGAVEL_KEY is an ${role}'s key`);
  const { id: roundId, model, demandKind, periods, periodHours, currency, reservePrice } = round;
  const { bids, ...read } = await loadBids(file, {
    ...options,
    bidder,
    model,
    demandKind,
    periods,
    periodHours,
    currency,
    reservePrice,
  });
  const notes = [...read.notes, ...(await noteUnitsLeftStanding(api, round, bids))];
  printNotes(file, notes);
  if (options.dryRun)
    return options.json
      ? printJson({ bids, notes })
      : console.log(`${renderTable(COLUMNS, bids)}\nNothing was sent.`);

  const folder = new ReceiptFolder(options.receipts);
  const [keys, terms] = await Promise.all([
    serverKeys(api, options.serverKey),
    answerOf(api.GET('/v1/rounds/{id}/terms', { params: { path: { id: roundId } } })),
  ]);
  const answer = await send(api, roundId, bids);
  // Before the check: a bad receipt is evidence.
  const saved = folder.save(roundId, answer);
  const units = new Map(bids.map(({ bidder: _, unit, ...values }) => [unit, values]));
  const findings = checkNewReceipts(answer, { roundId, terms, bidder, units }, keys);
  if (findings.length > 0) throw new Error(describeFailure(findings, saved));

  const done = `Bids placed: ${formatCount(bids.length)}. Their receipts are checked, and saved in ${saved}`;
  if (!options.json) return console.log(`${renderTable(COLUMNS, bids)}\n${done}`);
  printJson({ ...answer, notes: [...notes, ...answer.notes] });
  console.error(done);
}
