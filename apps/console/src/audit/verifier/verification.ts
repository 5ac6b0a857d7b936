import type { BundleReport } from '@powergavel/audit';

export interface Evidence {
  bundle: Blob;
  /** In PEM. */
  keys: string[];
}

export interface Verification extends BundleReport {
  /** The root of the list of bids, as the bundle states it. */
  root?: string;
}
