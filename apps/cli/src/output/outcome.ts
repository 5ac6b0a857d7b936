import { type Award, formatCount, type Outcome, type PlanRow } from '@powergavel/contracts';
import { formatPercent, formatQuantity, moneyFormatter } from './format';
import { type Column, renderTable } from './table';

const trigger = (mw: number | null): string => (mw === null ? '-' : formatQuantity(mw));

/** Levels as runs of neighbours, such as "1 to 4, 9". */
function levelRuns(chosen: number[], levels: number[]): string {
  const isChosen = levels.map((mw) => chosen.includes(mw));
  const runs = levels.flatMap((mw, first) => {
    if (!isChosen[first] || isChosen[first - 1]) return [];
    const last = [...isChosen, false].indexOf(false, first) - 1;
    return last === first ? formatQuantity(mw) : `${formatQuantity(mw)} to ${formatQuantity(levels[last])}`;
  });
  // A line for every few runs keeps the table narrow.
  return runs.join('; ').replace(/((?:[^;]+;){3}) /g, '$1\n');
}

function planSection({ model, plan, demand }: Outcome): string {
  if (plan.length === 0) return 'No unit wins: the backstop serves all demand.';
  const cold = model === 'cold-start';
  const rules: Column<PlanRow>[] = cold
    ? [
        { title: 'Starts above\n(MW)', cell: (row) => trigger(row.startAbove) },
        { title: 'Stops at or\nbelow (MW)', cell: (row) => trigger(row.stopAtOrBelow) },
      ]
    : [
        {
          title: 'Up at demand (MW)',
          align: 'left',
          cell: (row) => levelRuns(row.upAtLevels!, demand.levels),
        },
      ];
  const columns: Column<PlanRow>[] = [
    { title: 'Unit', align: 'left', cell: (row) => row.unit },
    { title: 'Bidder', align: 'left', cell: (row) => row.bidder },
    ...rules,
    { title: 'Time up', cell: (row) => formatPercent(row.upShare) },
    { title: 'MWh a\nperiod', cell: (row) => formatQuantity(row.energyPerPeriod) },
  ];
  const title = cold ? 'Winners, in start-up order. A unit with no triggers never stops.' : 'Winners';
  return `${title}\n${renderTable(columns, plan)}`;
}

function rewardSection({ awards, plan, currency }: Outcome): string {
  const money = moneyFormatter(currency);
  const winners = new Set(plan.map(({ bidder }) => bidder));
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
    { title: 'Total', cell: (rule) => money(rule.total) },
  ];
  const caveat = pricing.caveat.replace(/(.{1,100})(?: |$)/g, '$1\n').trimEnd();
  return `What the buyer pays (${currency})\n${renderTable(columns, rules)}\n${caveat}`;
}

function summarySection(outcome: Outcome): string {
  const { currency, expectedCost, costPerPeriod, lowerBound, gap, backstopEnergyPerPeriod } = outcome;
  const money = moneyFormatter(currency);
  return [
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
export function renderOutcome(outcome: Outcome): string {
  return [planSection, rewardSection, pricingSection, summarySection]
    .map((section) => section(outcome))
    .filter(Boolean)
    .join('\n\n');
}
