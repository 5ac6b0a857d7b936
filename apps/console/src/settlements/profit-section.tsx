import type { BidderSettlement, LedgerLine, Settlement } from '@powergavel/contracts';
import type { ReactNode } from 'react';
import { BandChart } from '../charts/band-chart';
import type { Band } from '../charts/bands';
import { COLOURS } from '../charts/theme';
import { amount, counted, money } from '../text/format';
import { type Column, moneyColumn, nameColumn, numberColumn, pinned } from '../ui/columns';
import { DataTable } from '../ui/data-table';
import { Notice } from '../ui/notice';
import { Section } from '../ui/page';
import { chargesOf } from './booked';

const BASIS_EFFECTS = {
  expected: 'Payments are fixed in advance, so profit is lower when demand makes a unit run or start more.',
  realised: 'Each payment follows what the bidder saved on that very demand, and can be negative.',
};

/** A spread below this share of the largest profit could not be seen on a scale that starts at zero. */
const SLIGHT = 0.1;

function bandOf({ bidder, profit }: BidderSettlement, currency: string, aboutMean: boolean): Band {
  const origin = aboutMean ? profit.mean : 0;
  return {
    label: bidder,
    spans: [{ from: profit.p5 - origin, to: profit.p95 - origin, colour: COLOURS.pale }],
    marks: [
      { at: profit.p50 - origin, shape: 'tick' },
      { at: profit.mean - origin, shape: 'dot' },
    ],
    tip: {
      title: bidder,
      rows: [
        ['Mean', money(profit.mean, currency)],
        ['1 run in 20 is below', money(profit.p5, currency)],
        ['Median', money(profit.p50, currency)],
        ['1 run in 20 is above', money(profit.p95, currency)],
      ],
    },
  };
}

function columnsOf(
  currency: string,
  hasSpread: boolean,
  stretchLedger?: LedgerLine[],
): Column<BidderSettlement>[] {
  const spread = [
    moneyColumn<BidderSettlement>('Error of the mean', currency, ({ profit }) => profit.standardError),
    moneyColumn<BidderSettlement>('1 run in 20 is below', currency, ({ profit }) => profit.p5),
    moneyColumn<BidderSettlement>('1 run in 20 is above', currency, ({ profit }) => profit.p95),
  ];
  return [
    nameColumn('Bidder', ({ bidder }) => bidder),
    numberColumn('Energy', 'MWh', ({ energy }) => energy.mean),
    numberColumn('Starts', undefined, ({ starts }) => starts.mean),
    moneyColumn('Cost', currency, ({ cost }) => cost.mean),
    pinned(moneyColumn('Payment', currency, ({ payment }) => payment.mean)),
    ...(stretchLedger
      ? [moneyColumn<BidderSettlement>('Charges', currency, (row) => chargesOf(row, stretchLedger))]
      : []),
    moneyColumn('Profit', currency, ({ profit }) => profit.mean),
    ...(hasSpread ? spread : []),
  ];
}

export function ProfitSection({
  settlement: { result, basis, from },
}: {
  settlement: Settlement;
}): ReactNode {
  if (!result || result.bidders.length === 0) return null;
  const { currency, paths } = result;
  const hasSpread = paths > 1;
  const bidders = result.bidders.toSorted((a, b) => b.profit.mean - a.profit.mean);
  const active = bidders.filter(({ cost, payment }) => cost.mean !== 0 || payment.mean !== 0);
  const runs = `Profit over ${counted(paths, 'simulated run')} of demand; the table gives the means.`;
  return (
    <Section
      title={hasSpread ? 'How much profit can vary' : 'Cost, payment and profit'}
      lead={`${hasSpread ? runs : ''} ${BASIS_EFFECTS[basis]}`}
    >
      {hasSpread && active.length > 0 && <SpreadChart bidders={active} currency={currency} />}
      <DataTable
        name="Profit"
        columns={columnsOf(currency, hasSpread, from === undefined ? undefined : result.ledger)}
        rows={bidders}
      />
    </Section>
  );
}

function SpreadChart({ bidders, currency }: { bidders: BidderSettlement[]; currency: string }): ReactNode {
  const widest = Math.max(...bidders.map(({ profit }) => profit.p95 - profit.p5));
  if (amount(widest, currency) === amount(0, currency)) {
    return (
      <Notice tone="neutral" title="There is no spread to draw">
        At least nine runs in ten give the same profit. That is usual where every run replays the whole of one
        load.
      </Notice>
    );
  }
  const aboutMean = widest < SLIGHT * Math.max(...bidders.map(({ profit }) => Math.abs(profit.mean)));
  return (
    <BandChart
      description="The spread of each winner’s simulated profit, as in the table below."
      legend={[
        { label: 'Nine runs in ten', colour: COLOURS.pale },
        { label: 'Median', colour: COLOURS.ink, shape: 'tick' },
        { label: 'Mean', colour: COLOURS.gold, shape: 'dot' },
      ]}
      axis={`${aboutMean ? 'Profit, less its mean' : 'Profit over the round'} (${currency})`}
      noun="winners"
      bands={bidders.map((bidder) => bandOf(bidder, currency, aboutMean))}
    />
  );
}
