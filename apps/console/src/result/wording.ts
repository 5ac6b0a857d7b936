import {
  type Award,
  type Obligation,
  type PlanRow,
  surplusRange,
  type VisibleOutcome,
} from '@powergavel/contracts';
import { money, percentAtMost } from '../text/format';

interface Quality {
  headline: string;
  detail: string;
}

/** Claims no more than the outcome proves. */
export function qualityOf({ optimal, gap, lowerBound, currency }: VisibleOutcome): Quality {
  if (optimal) {
    return { headline: 'Proven optimal', detail: 'No plan costs less, and every reward is exact.' };
  }
  if (gap === 0) {
    return {
      headline: 'Plan proven best',
      detail: 'No plan costs less. The plans that set the rewards are the best found.',
    };
  }
  return {
    // A relative gap means little where the cost is near zero.
    headline: gap < 1 ? `Within ${percentAtMost(gap)} of optimal` : 'Best plan found',
    detail: `The best possible plan costs at least ${money(lowerBound, currency)}. Rewards rest on the best plans found.`,
  };
}

/** Why a bidder is paid what it is paid, with the numbers in it. */
export function rewardSentence(award: Award, outcome: VisibleOutcome, isReader: boolean): string {
  const inMoney = (value: number | string): string => money(value, outcome.currency);
  const [name, isPaid, its] = isReader ? ['you', 'You are', 'your'] : [award.bidder, 'It is', 'its'];
  if (!award.obligations?.length && !outcome.plan.some(({ bidder }) => bidder === award.bidder)) {
    return `The plan does not use ${name}: none of ${its} units would make it cheaper. ${isPaid} paid nothing.`;
  }
  const ownCost = award.ownCost < 0 ? `${inMoney(award.ownCost)}, which is negative` : inMoney(award.ownCost);
  const parts =
    award.surplus < 0
      ? `${its} own cost of ${ownCost}, less the ${inMoney(-award.surplus)} that this adds`
      : `that saving of ${inMoney(award.surplus)} on top of ${its} own cost of ${ownCost}`;
  const charge = Number(award.payment) < 0 ? ' A negative payment is owed to the buyer.' : '';
  return (
    `Without ${name}, meeting demand would cost ${inMoney(award.costWithout)} instead of ${inMoney(outcome.expectedCost)}. ` +
    `${isPaid} paid ${parts}: ` +
    `${inMoney(award.payment)} in all.${charge}`
  );
}

const OBLIGATIONS: Record<Obligation, string> = {
  mustRun: 'must run',
  mustProduce: 'must produce',
  initial: 'was already up',
};
const OBLIGATIONS_NAMED = 5;

/** Why a surplus is negative. */
export function obligationSentence({ obligations = [] }: Award, isReader: boolean): string {
  const named = obligations
    .slice(0, OBLIGATIONS_NAMED)
    .map(({ unit, field }) => `${unit} ${OBLIGATIONS[field]}`);
  if (obligations.length > named.length) named.push(`${obligations.length - named.length} more`);
  const [its, them] = isReader ? ['your', 'you'] : ['its', 'it'];
  return `The auction had to take ${its} obligations (${named.join(', ')}), and they make the plan dearer than it would be without ${them}. The bidder bears that difference.`;
}

/** Where the searches are not proven: between which figures the surplus of the best possible plans lies. */
export function rangeSentence(award: Award, outcome: VisibleOutcome): string | undefined {
  const { boundWithout, ownCost } = award;
  if (boundWithout === undefined) return undefined;
  const { least, most } = surplusRange(award, boundWithout, outcome);
  const { currency } = outcome;
  const between = (base: number): string =>
    `between ${money(base + least, currency)} and ${money(base + most, currency)}`;
  return `The searches are not proven best. The exact surplus is proven to lie ${between(0)}; with the own cost of this plan, that is a payment ${between(ownCost)}.`;
}

/** Units are named by their bidders, so two may share a name: those get the bidder's too. */
export function unitLabels(units: Pick<PlanRow, 'bidder' | 'unit'>[]): string[] {
  const uses = new Map<string, number>();
  for (const { unit } of units) uses.set(unit, (uses.get(unit) ?? 0) + 1);
  return units.map(({ bidder, unit }) => (uses.get(unit) === 1 ? unit : `${unit} (${bidder})`));
}
