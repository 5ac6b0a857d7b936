import {
  type Award,
  type FallbackRow,
  formatCount,
  type Outcome,
  type PlanRow,
  type Terms,
} from '@powergavel/contracts';
import { spanSentence } from './dates';
import { formatPercent, formatQuantity, moneyFormatter } from './format';
import { OUTPUTS } from './models';
import { type Column, renderTable } from './table';

function planSection(outcome: Outcome): string {
  const { plan, model } = outcome;
  if (plan.length === 0) return noWinners(outcome);
  const columns: Column<PlanRow>[] = [
    { title: 'Unit', align: 'left', cell: (row) => row.unit },
    { title: 'Bidder', align: 'left', cell: (row) => row.bidder },
    ...OUTPUTS[model].instructionColumns(outcome),
    { title: 'Time up', cell: (row) => formatPercent(row.upShare) },
    { title: 'MWh a\nperiod', cell: (row) => formatQuantity(row.energyPerPeriod) },
  ];
  return `${OUTPUTS[model].planTitle}\n${renderTable(columns, plan)}`;
}

export function noWinners({ fallbacks }: Outcome): string {
  return `No unit wins: ${fallbacks?.length ? 'the fallbacks and the backstop serve' : 'the backstop serves'} all demand.`;
}

/** The bidders with a unit in the plan, or an obligation. */
export function winnersOf({ plan, awards }: Outcome): Set<string> {
  return new Set([...plan, ...awards.filter(({ obligations }) => obligations)].map(({ bidder }) => bidder));
}

function fallbackSection({ fallbacks = [], currency }: Outcome): string {
  if (fallbacks.length === 0) return '';
  const money = moneyFormatter(currency);
  const columns: Column<FallbackRow>[] = [
    { title: 'Fallback', align: 'left', cell: (row) => row.name },
    { title: 'MWh a period', cell: (row) => formatQuantity(row.energyPerPeriod) },
    { title: `Cost (${currency})`, cell: (row) => money(row.ownCost) },
  ];
  return `The buyer's own fallbacks\n${renderTable(columns, fallbacks)}`;
}

const ownSection = (outcome: Outcome, terms?: Terms): string =>
  OUTPUTS[outcome.model].ownSection?.(outcome, terms) ?? '';

function rewardSection(outcome: Outcome): string {
  const { awards, currency, reservePriceEffect: effect } = outcome;
  const money = moneyFormatter(currency);
  const winners = winnersOf(outcome);
  const columns: Column<Award>[] = [
    { title: 'Bidder', align: 'left', cell: ({ bidder, pivotal }) => (pivotal ? `${bidder} *` : bidder) },
    { title: 'Cost without it', cell: (award) => money(award.costWithout) },
    { title: 'Own cost', cell: (award) => money(award.ownCost) },
    { title: 'Surplus', cell: (award) => money(award.surplus) },
    { title: 'Payment', cell: (award) => money(award.payment) },
  ];
  const rows = awards.filter(({ bidder }) => winners.has(bidder));
  const losers = awards.length - rows.length;
  return [
    rows.length > 0 && `Rewards (${currency})\n${renderTable(columns, rows)}`,
    rows.some(({ pivotal }) => pivotal) &&
      '* Pivotal: without this bidder the backstop is needed more, so the reserve price sets its reward.',
    effect &&
      `The reserve price set ${money(effect.inPayments)} ${currency} of their payments. With the backstop's own cost, that is ${formatPercent(effect.share)} of the bill.`,
    ...rows.map(({ bidder, note }) => note && `${bidder}: ${note}`),
    losers > 0 && `Bidders with no winning unit, paid nothing: ${formatCount(losers)}`,
  ]
    .filter(Boolean)
    .join('\n');
}

function pricingSection({ pricing, currency }: Outcome): string {
  const money = moneyFormatter(currency);
  const rules = [
    { name: 'Groves rewards (paid)', ...pricing.groves },
    { name: 'Pay as bid', ...pricing.payAsBid },
    { name: 'Uniform price and make-whole', ...pricing.uniform },
  ];
  const columns: Column<(typeof rules)[number]>[] = [
    { title: 'Rule', align: 'left', cell: (rule) => rule.name },
    { title: 'To bidders', cell: (rule) => money(rule.toBidders) },
    { title: 'To the backstop', cell: (rule) => money(rule.toBackstop) },
    ...(pricing.groves.toFallbacks === undefined
      ? []
      : [{ title: 'To fallbacks', cell: (rule: (typeof rules)[number]) => money(rule.toFallbacks!) }]),
    { title: 'Total', cell: (rule) => money(rule.total) },
  ];
  const caveat = pricing.caveat.replace(/(.{1,100})(?: |$)/g, '$1\n').trimEnd();
  return `What the buyer pays (${currency})\n${renderTable(columns, rules)}\n${caveat}`;
}

function summarySection(outcome: Outcome, terms?: Terms): string {
  const { currency, expectedCost, costPerPeriod, lowerBound, gap, backstopEnergyPerPeriod } = outcome;
  const money = moneyFormatter(currency);
  return [
    terms && spanSentence(terms, terms.periods),
    `Expected cost: ${money(expectedCost)} ${currency} (${formatQuantity(costPerPeriod)} a period)`,
    backstopEnergyPerPeriod > 0 &&
      `From the backstop: ${formatQuantity(backstopEnergyPerPeriod)} MWh a period`,
    outcome.optimal
      ? 'Proven optimal, as is the plan without each bidder.'
      : `Not proven optimal. No plan costs less than ${money(lowerBound)} ${currency}: a gap of ${formatPercent(gap)}.`,
    outcome.rule === 'paper' &&
      "This is the paper's own rule, for study: under it a bidder can gain by lying.",
  ]
    .filter(Boolean)
    .join('\n');
}

/** The totals come last, where they stay in view after a fleet's long tables. */
export function renderOutcome(outcome: Outcome, terms?: Terms): string {
  return [planSection, fallbackSection, ownSection, rewardSection, pricingSection, summarySection]
    .map((section) => section(outcome, terms))
    .filter(Boolean)
    .join('\n\n');
}
