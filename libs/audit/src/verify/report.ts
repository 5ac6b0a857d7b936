import type { Balance } from '@powergavel/contracts';

/** What a finding is about. Codes are stable; the wording of messages is not. docs/audit.md explains each. */
export type FindingCode =
  | 'malformed'
  | 'unknown-field'
  | 'key-invalid'
  | 'signer-unknown'
  | 'signer-untrusted'
  | 'signature-invalid'
  | 'round-mismatch'
  | 'engine-mismatch'
  | 'terms-hash'
  | 'outcome-hash'
  | 'plans-hash'
  | 'settlement-hash'
  | 'commitment'
  | 'tree-size'
  | 'tree-root'
  | 'revision-sequence'
  | 'time-order'
  | 'bid-late'
  | 'bid-invalid'
  | 'bid-dropped'
  | 'bid-unreceipted'
  | 'bid-superseded'
  | 'bid-altered'
  | 'plan-rule'
  | 'plan-row'
  | 'counterfactual'
  | 'outcome-terms'
  | 'demand'
  | 'cost'
  | 'bound'
  | 'award'
  | 'payment'
  | 'pricing'
  | 'settlement'
  | 'ledger'
  | 'stretch'
  | 'balance'
  | 'budget'
  | 'admission'
  | 'bid-early'
  | 'receipt-omitted'
  | 'proof-invalid'
  | 'reclear-differs';

export interface Finding {
  code: FindingCode;
  /** A path into the input, such as `outcome.awards[2].payment`; empty for the input as a whole. */
  place: string;
  /** It may quote the input, so escape it before showing it. */
  message: string;
}

export interface Signer {
  keyId: string;
  /** SHA-256, in hex, of the key's SPKI DER encoding. */
  fingerprint: string;
  /** Whether this is one of the keys that the caller trusts. */
  confirmed: boolean;
}

/** `invalid` is a receipt that proves nothing here: it is not authentic, or it is for another round. */
export type Fate = 'counted' | 'superseded' | 'withdrawn' | 'omitted' | 'invalid';

export interface ReceiptName {
  roundId: string;
  bidder: string;
  unit: string;
  revision: number;
}

export interface ReceiptFate extends ReceiptName {
  fate: Fate;
  /** The unit's last revision in the bundle, or null where it has none. */
  lastRevision: number | null;
}

export interface BundleContents {
  roundId: string;
  /** No signature covers the name. */
  name: string;
  engine: string;
  revisions: number;
  bids: number;
  plans: number;
  meteredSettlements: number;
  simulatedSettlements: number;
  /** Of the metered ones. Absent, like the balance, where nothing is booked. */
  bindingSettlements?: number;
  balance?: Balance;
  /** Where the signed outcome says that the awards were over the budget. */
  void?: true;
}

/** Money is a decimal string, as the payment is. */
export interface PaymentRange {
  bidder: string;
  payment: string;
  /** The bidder's own cost in the plan, plus the least and the most that an exact search could find its surplus to be. */
  least: string;
  most: string;
  costWithout: number;
  /** The stated bound, as far as the prices bear it out. */
  boundWithout: number;
}

/** What the prices in a bundle prove. */
export interface ProvenRanges {
  currency: string;
  expectedCost: number;
  /** The stated bound, as far as the prices bear it out. */
  lowerBound: number;
  payments: PaymentRange[];
}

interface Report {
  /** True where there is no finding. Unless every signer is confirmed, it says nothing about who signed. */
  ok: boolean;
  findings: Finding[];
  signers: Signer[];
}

export interface BundleReport extends Report {
  /** Null where the bundle is too malformed to read. */
  contents: BundleContents | null;
  receipts: ReceiptFate[];
  /** Null where the bundle has no prices, or they cannot be used. */
  ranges: ProvenRanges | null;
}

export interface InclusionReport extends Report {
  /** Where the proof puts the receipt; null unless its path leads to the root. */
  inclusion: (ReceiptName & { leafIndex: number; treeSize: number; root: string; closedAt: string }) | null;
}
