export const LIMITS = {
  unitsPerRound: 5_000,
  defaultUnitsPerBidder: 200,
  revisionsPerBidder: 100_000,
  levels: 200,
  periods: 1_000_000,
  uploadBytes: 32 * 1024 * 1024,
  magnitude: 1e9,
  nameLength: 200,
  keysPerAccount: 100,
  newKeysPerDay: 200,
  addressChangesPerDay: 20,
  pageSize: 1_000,
  paths: 100_000,
  /** Paths times periods in one simulated settlement. */
  simulatedPeriods: 100_000_000,
  steps: 20,
  startCosts: 10,
  fallbacks: 100,
  effort: 30,
  /** In the proof of a bound: the branches of a cold-start round, or of one level of a hot-start round. */
  boundBranches: 512,
  boundGrid: 256,
  boundSharings: 64,
  /** No search proves a cold-start or hot-start round with more different bids than this. */
  provenBids: 32,
  dayAheadPeriods: 672,
  /** Units times periods in a day-ahead round. */
  dayAheadSize: 250_000,
} as const;

/** Sums of MW this close are equal. */
export const MW_TOLERANCE = 1e-6;

export function formatCount(count: number): string {
  return count.toLocaleString('en-US');
}
