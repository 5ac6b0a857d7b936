export * from './backup';
export * from './client';
export * from './connect';
export type { RawSql } from './direct';
export * from './embedded/cluster';
export { type BidRevision as RevisionRow, Prisma, type Round as RoundRow } from './generated/client';
export * from './migrations';
export * from './outage';
