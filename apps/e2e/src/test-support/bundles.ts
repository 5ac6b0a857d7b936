import { hashJson, issueReceipt, Keyring, MerkleTree, receiptLeaf, withNewKeys } from '@powergavel/audit';
import {
  type Auction,
  auctionSchema,
  type BidValues,
  type Bundle,
  type Clearing,
  type InclusionProof,
  parseInput,
  type Receipt,
  settlementRequestSchema,
  sortBids,
  type UnitRef,
} from '@powergavel/contracts';
import { clear, clearAsync, ENGINE_VERSION, settle } from '@powergavel/mechanism';

export const keyring = new Keyring(withNewKeys());
export const serverKeys = keyring.publicKeys.map(({ publicKey }) => publicKey);

const ROUND_ID = 'round-1';
export const TIMES = {
  bid: '2030-01-31T11:00:00.000Z',
  close: '2030-01-31T12:00:00.000Z',
  later: '2030-01-31T12:05:00.000Z',
};

export function receiptFor(
  bundle: Pick<Bundle, 'terms'>,
  { bidder, unit }: UnitRef,
  revision: number,
  values: BidValues | null,
  at = TIMES.bid,
) {
  const subject = { roundId: ROUND_ID, termsHash: hashJson(bundle.terms), bidder, unit, revision };
  return issueReceipt(keyring, subject, values, at);
}

const treeOf = (receipts: Receipt[]) =>
  new MerkleTree(receipts.map(({ statement }) => receiptLeaf(statement)));

export function proofFor(bundle: Bundle, leafIndex: number): InclusionProof {
  return {
    leafIndex,
    auditPath: treeOf(bundle.receipts).auditPath(leafIndex),
    close: bundle.statements.close,
  };
}

type Unsigned = Omit<Bundle, 'keys' | 'statements' | 'settlements'> & {
  settlements: Omit<Bundle['settlements'][number], 'signed'>[];
  statements?: Bundle['statements'];
};

/** Hashes and signs the close, the outcome and the settlements as they now stand, as the holder of a key can. */
export function signBundle(bundle: Unsigned, signer = keyring): Bundle {
  const { engine, receipts, admission, balance } = bundle;
  const header = { version: 1, roundId: bundle.round.id } as const;
  const covered = { termsHash: hashJson(bundle.terms), root: treeOf(receipts).root };
  const outcomeHash = hashJson(bundle.outcome);
  const signed = {
    ...bundle,
    keys: signer.publicKeys,
    receipts: receipts.map(({ statement, opening }) => ({ ...signer.sign(statement), opening })),
    statements: {
      close: signer.sign({
        type: 'powergavel.close',
        ...header,
        ...covered,
        closedAt: TIMES.close,
        treeSize: receipts.length,
        admissionHash: admission && hashJson(admission),
      }),
      outcome: signer.sign({
        type: 'powergavel.outcome',
        ...header,
        ...covered,
        engine,
        outcomeHash,
        plansHash: hashJson(bundle.plans),
        clearedAt: TIMES.later,
        void: bundle.statements?.outcome.statement.void,
      }),
      balance:
        balance &&
        signer.sign({
          type: 'powergavel.balance',
          ...header,
          lastSettlementId: bundle.settlements.at(-1)!.id,
          balanceHash: hashJson(balance),
        }),
    },
    settlements: bundle.settlements.map((settlement) => ({
      ...settlement,
      signed: signer.sign({
        type: 'powergavel.settlement',
        ...header,
        settlementId: settlement.id,
        engine,
        outcomeHash,
        requestHash: hashJson(settlement.request),
        resultHash: hashJson(settlement.result),
        settledAt: TIMES.later,
      }),
    })),
  };
  return JSON.parse(JSON.stringify(signed));
}

/**
 * The bundle that a server would issue for this auction file. `earlier` are revisions that came before its bids.
 * `requests` may depend on the winners.
 */
export function honestBundle(
  file: object,
  requests?: Requests,
  earlier?: Revisions,
  serverTerms?: object,
): Bundle {
  const auction = auctionIn(file);
  return bundleAround(auction, clear(auction), requests, earlier, serverTerms);
}

/** As `honestBundle`, for any model. */
export async function honestBundleAsync(file: object, requests?: Requests): Promise<Bundle> {
  const auction = auctionIn(file);
  return bundleAround(auction, await clearAsync(auction), requests);
}

type Requests = (winners: UnitRef[]) => unknown[];
type Revisions = (UnitRef & { values: BidValues | null })[];

const auctionIn = (file: object) => parseInput(auctionSchema, { seed: ROUND_ID, ...file });

function bundleAround(
  auction: Auction,
  clearing: Clearing,
  requests: Requests = () => [],
  earlier: Revisions = [],
  serverTerms: object = {},
): Bundle {
  const { bids, ...auctionTerms } = auction;
  const terms = {
    ...auctionTerms,
    seed: auction.seed!,
    maxUnitsPerBidder: 200,
    closesAt: TIMES.close,
    ...serverTerms,
  };
  const receipts: Receipt[] = [];
  const place = ({ bidder, unit }: UnitRef, values: BidValues | null) => {
    const before = receipts.filter(({ statement }) => statement.bidder === bidder && statement.unit === unit);
    receipts.push(receiptFor({ terms }, { bidder, unit }, before.length + 1, values));
    return before.length + 1;
  };
  for (const revision of earlier) place(revision, revision.values);
  const standing = bids.map(({ bidder, unit, ...values }) => ({
    bidder,
    unit,
    revision: place({ bidder, unit }, values),
    values,
  }));

  const winners = clearing.outcome.plan.map(({ bidder, unit }) => ({ bidder, unit }));
  const settlements = requests(winners).map((input, index) => {
    const request = parseInput(settlementRequestSchema, input);
    return { id: `settlement-${index}`, request, result: settle(auction, clearing, request).result };
  });
  return signBundle({
    format: 'powergavel.audit',
    version: 1,
    round: { id: ROUND_ID, name: 'Winter' },
    engine: ENGINE_VERSION,
    terms,
    bids: sortBids(standing),
    ...clearing,
    receipts,
    settlements,
  });
}
