export * from './canonical';
export * from './keyring';
export * from './merkle';
export * from './receipts';
export * from './signatures';
export { clearedBids, verifyBundle, type VerifyOptions } from './verify/bundle';
export { verifyInclusion } from './verify/inclusion';
export type * from './verify/report';
export { readPublicKeys } from './verify/signers';
