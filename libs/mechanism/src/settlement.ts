import type {
  Auction,
  Clearing,
  KeptPath,
  PathPeriod,
  Schedule,
  Settled,
  SettlementRequest,
} from '@powergavel/contracts';
import { MECHANISMS } from './models';
import { checkSettlementRequest } from './simulation/request';

/** Runs a cleared auction's plan over simulated or metered demand, and works out who owes what. */
export function settle(auction: Auction, clearing: Clearing, request: SettlementRequest): Settled {
  checkSettlementRequest(auction, clearing.outcome.plan, request);
  return MECHANISMS[auction.model].settle(auction, clearing, request);
}

/** The periods of a kept path, from the one numbered `from`. */
export function replayPath(
  auction: Auction,
  plan: Schedule,
  path: KeptPath,
  from: number,
): Iterable<PathPeriod> {
  return MECHANISMS[auction.model].replayPath(auction, plan, path, from);
}
