import { Account, type Load } from './account';
import { type ColdPlan, commitmentAt, type HotPlan, type Plan, type Round } from './round';

/** What a plan does in the mean period of the long run. */
export function longRunAccount(round: Round, plan: Plan): Account {
  return plan.model === 'cold-start' ? coldAccount(round, plan) : hotAccount(round, plan);
}

/**
 * Triggers never fall along the order, so a tier is up only when those before it are. The periods in which it is the
 * last one up are then its own periods less those of the next.
 */
function coldAccount(round: Round, { tiers }: ColdPlan): Account {
  const { levels, shares } = round.law;
  const loadsBetween = (these: Float64Array, next?: Float64Array): Load[] =>
    levels
      .map((mw, level) => ({ mw, weight: these[level] - (next?.[level] ?? 0) }))
      .filter(({ weight }) => weight !== 0);

  const account = new Account(round);
  const isUp = new Uint8Array(round.bids.length);
  let before = shares;
  for (const { band, units } of tiers) {
    const { up, startsPerPeriod } = round.occupancy(band);
    account.serve(isUp, loadsBetween(before, up));
    for (const unit of units) {
      isUp[unit] = 1;
      account.charges[unit] = startsPerPeriod;
    }
    before = up;
  }
  account.serve(isUp, loadsBetween(before));
  return account;
}

function hotAccount(round: Round, plan: HotPlan): Account {
  const { levels, shares } = round.law;
  const account = new Account(round);
  levels.forEach((mw, level) =>
    account.serve(commitmentAt(round, plan, level), [{ mw, weight: shares[level] }]),
  );
  for (const unit of plan.units) account.charges[unit] = 1;
  return account;
}
