import { Account, type Load } from './account';
import { type ColdPlan, commitmentAt, type Plan, type Round } from './round';

/** A set of running units, and the share of the long run that it spends at each level. */
type Regime = [isUp: Uint8Array, loads: Load[]];

/** What a plan does in the mean period of the long run. */
export function longRunAccount(round: Round, plan: Plan): Account {
  const account = new Account(round);
  for (const [isUp, loads] of regimesOf(round, plan)) account.serve(isUp, loads);
  if (plan.model === 'hot-start') account.charge(plan.units, 1);
  else for (const { band, units } of plan.tiers) account.charge(units, round.occupancy(band).startsPerPeriod);
  return account;
}

export function* regimesOf(round: Round, plan: Plan): Generator<Regime> {
  if (plan.model === 'cold-start') return yield* coldRegimes(round, plan);
  for (const [level, mw] of round.law.levels.entries()) {
    yield [commitmentAt(round, plan, level), [{ mw, weight: round.law.shares[level] }]];
  }
}

/**
 * Triggers never fall along the order, so a tier is up only when those before it are. The periods in which it is the
 * last one up are then its own periods less those of the next.
 */
function* coldRegimes(round: Round, { tiers }: ColdPlan): Generator<Regime> {
  const { levels, shares } = round.law;
  const loadsBetween = (these: Float64Array, next?: Float64Array): Load[] =>
    levels
      .map((mw, level) => ({ mw, weight: these[level] - (next?.[level] ?? 0) }))
      .filter(({ weight }) => weight !== 0);

  const isUp = new Uint8Array(round.bids.length);
  let before = shares;
  for (const { band, units } of tiers) {
    const { up } = round.occupancy(band);
    yield [isUp.slice(), loadsBetween(before, up)];
    for (const unit of units) isUp[unit] = 1;
    before = up;
  }
  yield [isUp, loadsBetween(before)];
}
