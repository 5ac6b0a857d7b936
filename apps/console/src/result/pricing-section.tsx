import type { Pricing } from '@powergavel/contracts';
import type { ReactNode } from 'react';
import { BandChart } from '../charts/band-chart';
import type { Band, Span } from '../charts/bands';
import { COLOURS } from '../charts/theme';
import { money } from '../text/format';
import { Figures } from '../ui/figures';
import { Section } from '../ui/page';

const RULES = [
  {
    key: 'groves',
    label: 'Groves reward',
    note: 'The rule used here. Each winner gets its cost plus what it saves.',
  },
  { key: 'payAsBid', label: 'Pay as bid', note: 'Each winner gets the cost that it stated, and no more.' },
  {
    key: 'uniform',
    label: 'Uniform price',
    note: 'All get the marginal price of energy, and losses are topped up.',
  },
] as const;

const TO_FALLBACKS = { label: 'To fallbacks', colour: COLOURS.gold };
const PARTS = [
  { label: 'To bidders', colour: COLOURS.main },
  { label: 'To bidders, as top-ups', colour: COLOURS.pale },
  TO_FALLBACKS,
  { label: 'To the backstop', colour: COLOURS.backstop },
];

function bandOf({ key, label }: (typeof RULES)[number], pricing: Pricing, currency: string): Band {
  const { toBidders, toFallbacks = 0, toBackstop, total } = pricing[key];
  const topUps = key === 'uniform' ? pricing.uniform.makeWhole : 0;
  const amounts = [toBidders - topUps, topUps, toFallbacks, toBackstop];
  const ends = [0, amounts[0], toBidders, toBidders + toFallbacks, total];
  // A negative first part runs left from zero, and the others run back over it.
  const halfOf = (index: number): Span['half'] =>
    amounts[0] >= 0 ? undefined : index === 0 ? 'upper' : 'lower';
  const rows = PARTS.map((part, index): [string, string] => [part.label, money(amounts[index], currency)]);
  return {
    label,
    spans: PARTS.map(({ colour }, index) => ({
      from: ends[index],
      to: ends[index + 1],
      colour,
      half: halfOf(index),
    })),
    marks: [{ at: total, shape: 'tick' }],
    tip: {
      title: label,
      rows: [...rows.filter((_, index) => amounts[index] !== 0), ['In all', money(total, currency)]],
    },
  };
}

export function PricingSection({ pricing, currency }: { pricing: Pricing; currency: string }): ReactNode {
  return (
    <Section title="What the buyer would pay under other rules" lead={pricing.caveat}>
      <Figures
        large
        figures={RULES.map(({ key, label, note }) => ({
          label,
          value: money(pricing[key].total, currency),
          note,
        }))}
      />
      <BandChart
        description="What the buyer would pay under the three rules, as in the figures above."
        legend={[
          ...PARTS.filter((part) => part !== TO_FALLBACKS || pricing.groves.toFallbacks),
          { label: 'In all', colour: COLOURS.ink, shape: 'tick' },
        ]}
        axis={`Over the round (${currency})`}
        noun="rules"
        bands={RULES.map((rule) => bandOf(rule, pricing, currency))}
      />
    </Section>
  );
}
