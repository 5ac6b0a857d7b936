import type { BidderSettlement, Settlement } from '@powergavel/contracts';
import type { ReactNode } from 'react';
import { BandChart } from '../charts/band-chart';
import type { Band } from '../charts/bands';
import { COLOURS } from '../charts/theme';
import { counted, money } from '../text/format';
import { type Column, moneyColumn, nameColumn, numberColumn } from '../ui/columns';
import { DataTable } from '../ui/data-table';
import { Section } from '../ui/page';

const BASIS_EFFECTS = {
  expected: 'Payments are fixed in advance, so profit is lower when demand makes a unit run or start more.',
  realised: 'Each payment follows what the bidder saved on that very demand, and can be negative.',
};

function bandOf({ bidder, profit }: BidderSettlement, currency: string): Band {
  return {
    label: bidder,
    spans: [{ from: profit.p5, to: profit.p95, colour: COLOURS.pale }],
    marks: [
      { at: profit.p50, shape: 'tick' },
      { at: profit.mean, shape: 'dot' },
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

function columnsOf(currency: string, hasSpread: boolean): Column<BidderSettlement>[] {
  const spread = [
    moneyColumn<BidderSettlement>('Standard error', currency, ({ profit }) => profit.standardError),
    moneyColumn<BidderSettlement>('5% point', currency, ({ profit }) => profit.p5),
    moneyColumn<BidderSettlement>('95% point', currency, ({ profit }) => profit.p95),
  ];
  return [
    nameColumn('Bidder', ({ bidder }) => bidder),
    numberColumn('Energy', 'MWh', ({ energy }) => energy.mean),
    numberColumn('Starts', undefined, ({ starts }) => starts.mean),
    moneyColumn('Cost', currency, ({ cost }) => cost.mean),
    moneyColumn('Payment', currency, ({ payment }) => payment.mean),
    moneyColumn('Profit', currency, ({ profit }) => profit.mean),
    ...(hasSpread ? spread : []),
  ];
}

export function ProfitSection({ settlement: { result, basis } }: { settlement: Settlement }): ReactNode {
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
      {hasSpread && active.length > 0 && (
        <BandChart
          description="The spread of each winner’s simulated profit, as in the table below."
          legend={[
            { label: 'Nine runs in ten', colour: COLOURS.pale },
            { label: 'Median', colour: COLOURS.ink, shape: 'tick' },
            { label: 'Mean', colour: COLOURS.gold, shape: 'dot' },
          ]}
          axis={`Profit over the round (${currency})`}
          noun="winners"
          bands={active.map((bidder) => bandOf(bidder, currency))}
        />
      )}
      <DataTable name="Profit" columns={columnsOf(currency, hasSpread)} rows={bidders} />
    </Section>
  );
}
