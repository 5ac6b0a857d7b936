import { Account } from '../../recompute/account';
import type { SoundPlan } from '../model';
import { type Regime, serve } from './dispatch';
import type { LevelRound } from './level-round';
import { uniformTakings } from './uniform-price';

/** A plan's long run: the share of time that each set of units spends at each level, and what it is charged besides. */
export function longRunOf(
  round: LevelRound,
  regimes: () => Iterable<Regime>,
  charge: (account: Account) => void,
): Pick<SoundPlan, 'meanPeriod' | 'uniformTakings'> {
  return {
    meanPeriod() {
      const account = new Account(round);
      for (const regime of regimes()) serve(round, regime, account);
      charge(account);
      return { money: account, operation: account };
    },
    uniformTakings: () => uniformTakings(round, regimes()),
  };
}
