import type { ImportedBids } from '@powergavel/contracts';
import { isRecord, readJson } from '../text/json';
import { type BidReadOptions, checkBids } from './check-bids';
import { fileError } from '../messages';

export function readBids(bytes: Uint8Array, options: BidReadOptions): ImportedBids {
  const json = readJson(bytes);
  const list = isRecord(json) ? json.bids : json;
  if (!Array.isArray(list)) throw fileError('the JSON holds no list of bids');
  const drafts = list.map((values, index) => ({ values, path: `bids[${index}]` }));
  return { bids: checkBids(drafts, options), notes: [] };
}
