// The package's public entry. Whatever is exported here is kept in every later release. See docs/library.md.
export {
  type BundleContents,
  type BundleReport,
  type Fate,
  type Finding,
  type FindingCode,
  type InclusionReport,
  type ReceiptFate,
  type Signer,
  verifyBundle,
  verifyInclusion,
  type VerifyOptions,
} from '@powergavel/audit';
export {
  allItems,
  answerOf,
  type ApiClient,
  ApiError,
  type ApiPaths,
  type ApiSchemas,
  type ClientOptions,
  createClient,
} from '@powergavel/client';
export {
  type Auction,
  type Award,
  type Bid,
  type Bundle,
  type InclusionProof,
  InputError,
  type InputIssue,
  type Outcome,
  type PathPeriod,
  type PlanRow,
  type Plans,
  type Receipt,
  type SettlementResult,
} from '@powergavel/contracts';
export {
  type AuctionInput,
  type BidInput,
  clear,
  clearAsync,
  type Clearing,
  type ClearOptions,
  type OperatingLimits,
} from './clear';
export { settle, type Settlement, type SettlementInput } from './settle';
