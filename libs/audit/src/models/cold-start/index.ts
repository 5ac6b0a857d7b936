import { type Bid, type ColdBounds, type ColdSchedule, LIMITS, type RoundTerms } from '@powergavel/contracts';
import type { Account } from '../../recompute/account';
import type { Load } from '../../recompute/path';
import type { Regime } from '../levels/dispatch';
import { levelRoundOf } from '../levels/level-round';
import { longRunOf } from '../levels/long-run';
import type { RoundVerifier, SoundPlan } from '../model';
import { proveBounds } from './bound';
import { occupancyFinder } from './occupancy';
import { replay } from './replay';
import { checkCover, checkMinimumTimes, type ColdRound, readTiers, type Tier } from './tiers';

/**
 * Triggers never fall along the order, so a tier is up only when those before it are. The periods in which it is the
 * last one up are then its own periods less those of the next.
 */
function* regimesOf(round: ColdRound, tiers: Tier[]): Generator<Regime> {
  const loadsBetween = (these: Float64Array, next?: Float64Array): Load[] =>
    round.loads
      .map((mw, level) => ({ mw, weight: these[level] - (next?.[level] ?? 0) }))
      .filter(({ weight }) => weight !== 0);

  const isUp = new Uint8Array(round.bids.length);
  let before = round.law.shares;
  for (const { band, units } of tiers) {
    const { up } = round.occupancy(band);
    yield [isUp.slice(), loadsBetween(before, up)];
    for (const unit of units) isUp[unit] = 1;
    before = up;
  }
  yield [isUp, loadsBetween(before)];
}

/** In the long run a stop follows every start. */
function chargeSwitches(round: ColdRound, tiers: Tier[], account: Account): void {
  for (const { band, units } of tiers) {
    const { startsPerPeriod } = round.occupancy(band);
    for (const unit of units) {
      account.start(unit, startsPerPeriod);
      account.stop(unit, startsPerPeriod);
    }
  }
}

function soundPlan(round: ColdRound, tiers: Tier[]): SoundPlan {
  return {
    units: tiers.flatMap(({ units }) => units),
    instructions: () =>
      tiers.flatMap(({ startAbove, stopAtOrBelow, band, units }) =>
        units.map(() => ({
          startAbove: band.start < 0 ? null : startAbove,
          stopAtOrBelow: band.stop < 0 ? null : stopAtOrBelow,
        })),
      ),
    ...longRunOf(
      round,
      () => regimesOf(round, tiers),
      (account) => chargeSwitches(round, tiers, account),
    ),
    replay: (path) => replay(round, tiers, path),
  };
}

export function coldStart(terms: RoundTerms, bids: Bid[]): RoundVerifier<ColdSchedule, ColdBounds> {
  const levelRound = levelRoundOf(terms, bids);
  const round = { ...levelRound, occupancy: occupancyFinder(levelRound.law) };
  return {
    round,
    demand: round.law,
    provenWithin: 0,
    mostProvenBids: LIMITS.provenBids,
    proveBounds: (prices, findings) => proveBounds(round, prices, findings),
    readPlan(plan, findings) {
      checkCover(round, plan, findings);
      const tiers = readTiers(round, plan, findings);
      if (!tiers) return null;
      checkMinimumTimes(round, tiers, findings);
      return soundPlan(round, tiers);
    },
  };
}
