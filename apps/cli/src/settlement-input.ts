import {
  type Auction,
  type Basis,
  InputError,
  parseInput,
  type SettlementRequest,
  settlementRequestSchema,
  type UnitRef,
} from '@powergavel/contracts';
import { type AuctionOptions, mapFor } from './auction-input';
import { loadDemand, printNotes } from './file-input';
import { withFlag } from './read-options';

export interface SettlementOptions extends AuctionOptions {
  basis: Basis;
  paths?: string;
  seed?: string;
  metered?: string;
  initiallyUp?: string[];
  initiallyDown?: boolean;
}

function refuse(field: string, message: string): never {
  throw new InputError([{ field, message }]);
}

function unitNamed({ bids }: Auction, name: string): UnitRef {
  const inFull = bids.filter(({ bidder, unit }) => `${bidder}/${unit}` === name);
  const matches = inFull.length > 0 ? inFull : bids.filter(({ unit }) => unit === name);
  if (matches.length === 0) refuse('--initially-up', `no unit is named ${JSON.stringify(name)}`);
  const [{ bidder, unit }] = matches;
  if (matches.length > 1) {
    refuse('--initially-up', `several bidders have a unit named ${name}; give one as ${bidder}/${unit}`);
  }
  return { bidder, unit };
}

async function simulatedRequest(auction: Auction, options: SettlementOptions): Promise<SettlementRequest> {
  if (options.initiallyUp || options.initiallyDown) {
    refuse(
      `--initially-${options.initiallyUp ? 'up' : 'down'}`,
      'needs --metered: a simulated path draws its start',
    );
  }
  const { checkSettlementRequest } = await import('@powergavel/mechanism');
  const { basis, seed } = options;
  const paths =
    options.paths && Number.isFinite(Number(options.paths)) ? Number(options.paths) : options.paths;
  try {
    const request = parseInput(settlementRequestSchema, { kind: 'simulated', basis, seed, paths });
    // Checked now, so that a refusal does not wait for the clearing.
    checkSettlementRequest(auction, [], request);
    return request;
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.issues.map(withFlag)) : error;
  }
}

async function meteredRequest(
  auction: Auction,
  file: string,
  options: SettlementOptions,
): Promise<SettlementRequest> {
  const initiallyUp = options.initiallyDown
    ? []
    : options.initiallyUp?.map((name) => unitNamed(auction, name));
  const { series, periodHours, notes } = await loadDemand(file, {
    ...options,
    map: mapFor('demand', { ...options, demand: file }),
    periodHours: options.periodHours ?? auction.periodHours,
  });
  if (periodHours !== auction.periodHours) {
    refuse('--period-hours', `differs from the auction's periodHours, ${auction.periodHours}`);
  }
  printNotes(file, notes);
  return { kind: 'metered', basis: options.basis, series, initiallyUp };
}

/** The settlement that `simulate`'s flags ask for. */
export function loadSettlementRequest(
  auction: Auction,
  options: SettlementOptions,
): Promise<SettlementRequest> {
  return options.metered === undefined
    ? simulatedRequest(auction, options)
    : meteredRequest(auction, options.metered, options);
}
