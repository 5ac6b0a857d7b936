import type { Award } from '@powergavel/contracts';
import { type ReactNode, useState } from 'react';
import { BandChart } from '../charts/band-chart';
import type { Band } from '../charts/bands';
import { COLOURS } from '../charts/theme';
import { amount, money } from '../text/format';
import { Badge } from '../ui/badge';
import { type Column, moneyColumn, nameColumn, numberColumn, pinned } from '../ui/columns';
import { DataTable } from '../ui/data-table';
import { SelectField } from '../ui/field';
import { Section } from '../ui/page';
import { energyByBidder, pricePaid } from './prices';
import type { ResultProps } from './result-props';
import { obligationSentence, rangeSentence, rewardSentence } from './wording';

function bandOf({ bidder, ownCost, surplus, payment }: Award, currency: string): Band {
  // A negative cost runs left from zero, and the surplus runs back over it. So does a negative surplus over the cost.
  const overlaps = ownCost < 0 || surplus < 0;
  return {
    label: bidder,
    spans: [
      { from: 0, to: ownCost, colour: COLOURS.main, half: overlaps ? 'upper' : undefined },
      { from: ownCost, to: ownCost + surplus, colour: COLOURS.gold, half: overlaps ? 'lower' : undefined },
    ],
    marks: [{ at: ownCost + surplus, shape: 'tick' }],
    tip: {
      title: bidder,
      rows: [
        ['Own cost', money(ownCost, currency)],
        ['Surplus', money(surplus, currency)],
        ['Payment', money(payment, currency)],
      ],
    },
  };
}

export function PaymentChart({ awards, currency }: { awards: Award[]; currency: string }): ReactNode {
  return (
    <BandChart
      description="Each payment, split into the bidder’s own cost and its surplus."
      legend={[
        { label: 'Own cost', colour: COLOURS.main },
        { label: 'Surplus', colour: COLOURS.gold },
        { label: 'Payment', colour: COLOURS.ink, shape: 'tick' },
      ]}
      axis={`Over the round (${currency})`}
      noun="winners"
      bands={awards.map((award) => bandOf(award, currency))}
    />
  );
}

function columnsOf(currency: string, energy: Map<string, number>, rivals: string): Column<Award>[] {
  const basisOf = ({ bidder, pivotal, surplus }: Award): string =>
    surplus < 0 ? 'Its obligations' : pivotal ? 'Reserve price' : energy.has(bidder) ? rivals : 'Did not win';
  return [
    nameColumn('Bidder', (award) => award.bidder),
    moneyColumn('Cost without it', currency, (award) => award.costWithout),
    moneyColumn('Own cost', currency, (award) => award.ownCost),
    moneyColumn('Surplus', currency, (award) => award.surplus),
    pinned(moneyColumn('Payment', currency, (award) => award.payment)),
    numberColumn(
      'Price',
      `${currency}/MWh`,
      (award) => pricePaid([award], energy),
      (paid) => amount(paid, currency),
    ),
    {
      header: 'Reward set by',
      value: basisOf,
      cell: (award) => (award.pivotal ? <Badge tone="warning">{basisOf(award)}</Badge> : basisOf(award)),
    },
  ];
}

export function PaymentsSection({ round, terms, outcome }: ResultProps): ReactNode {
  const { currency } = outcome;
  const winners = energyByBidder({ round, outcome });
  const awards = outcome.awards.toSorted((a, b) => Number(b.payment) - Number(a.payment));
  const [chosen, setChosen] = useState<string>();
  const explained = awards.find(({ bidder }) => bidder === chosen) ?? awards[0];
  return (
    <Section
      title="Who is paid what"
      lead="Each winner gets its own cost, plus a surplus: how much more the cheapest plan without it would cost. So a bidder earns what it saves the buyer, not what it asks for."
    >
      {winners.size > 0 && (
        <PaymentChart awards={awards.filter(({ bidder }) => winners.has(bidder))} currency={currency} />
      )}
      <div className="explanation with-choice">
        <SelectField
          label="Explain the payment of"
          options={outcome.awards.map(({ bidder }) => [bidder, bidder] as const)}
          value={explained.bidder}
          onChange={setChosen}
        />
        <p aria-live="polite">
          {rewardSentence(explained, outcome, false)}{' '}
          {explained.surplus < 0 && obligationSentence(explained, false)} {rangeSentence(explained, outcome)}
        </p>
      </div>
      <DataTable
        name="Awards"
        columns={columnsOf(
          currency,
          winners,
          terms.fallbacks?.length ? 'Rivals and fallbacks' : 'Rivals’ bids',
        )}
        rows={awards}
      />
    </Section>
  );
}
