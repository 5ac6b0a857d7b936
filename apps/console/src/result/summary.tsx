import { formatCount, Money, type Round, type VisibleOutcome } from '@powergavel/contracts';
import { BadgeCheck, Gauge } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { counted, exact, megawattHours, money, price } from '../text/format';
import { type Figure, Figures } from '../ui/figures';
import { Notice } from '../ui/notice';
import { Section } from '../ui/page';
import { PaymentChart } from './payments-section';
import { energyByBidder, pricePaid } from './prices';
import { ReservePriceNotice } from './reserve-price-notice';
import type { ResultProps } from './result-props';
import { obligationSentence, qualityOf, rangeSentence, rewardSentence } from './wording';

function qualityFigure(outcome: VisibleOutcome): Figure {
  const { headline, detail } = qualityOf(outcome);
  const value = (
    <span className={outcome.optimal ? 'verdict proven' : 'verdict'}>
      {outcome.optimal ? <BadgeCheck size={22} /> : <Gauge size={22} />} {headline}
    </span>
  );
  return { label: 'How good is the plan?', value, note: detail };
}

function costFigure({ round, outcome }: Omit<ResultProps, 'terms'>): Figure {
  return {
    label: 'Expected cost of supply',
    value: money(outcome.expectedCost, outcome.currency),
    note: `As bid, ${overTheRound(round)}.`,
  };
}

function priceFigure({ round, outcome }: Omit<ResultProps, 'terms'>): Figure[] {
  const paid = pricePaid(outcome.awards, energyByBidder({ round, outcome }));
  if (paid === undefined) return [];
  const note = `Payment over the energy produced${round.discount < 1 ? ', both discounted' : ''}.`;
  return [{ label: 'Price per MWh', value: money(paid, outcome.currency), note }];
}

function overTheRound({ periods, discount }: Round): string {
  return `over ${counted(periods, 'period')}${discount < 1 ? `, discounted by ${exact(discount)} each` : ''}`;
}

export function RoundSummary({ round, outcome }: ResultProps): ReactNode {
  const { currency, awards, plan, costs, backstopEnergyPerPeriod = 0 } = outcome;
  const paid = awards.reduce((total, { payment }) => total.plus(payment), new Money(0));
  const winners = new Set(plan.map(({ bidder }) => bidder)).size;
  const usesFallbacks = outcome.fallbacks?.some(({ energyPerPeriod }) => energyPerPeriod > 0);
  const backstop =
    backstopEnergyPerPeriod > 0
      ? `The backstop serves ${megawattHours(backstopEnergyPerPeriod)} a period, for ${money(costs?.backstop ?? 0, currency)} in all.`
      : usesFallbacks
        ? 'They and the fallbacks serve all of the demand.'
        : 'They serve all of the demand.';
  const figures = [
    {
      label: 'Winning units',
      value: `${formatCount(plan.length)} of ${formatCount(round.bidCount)}`,
      note: backstop,
    },
    costFigure({ round, outcome }),
    {
      label: 'Paid to bidders',
      value: money(paid.toFixed(), currency),
      note: `Own cost plus surplus, for ${counted(winners, 'winner')}.`,
    },
    ...priceFigure({ round, outcome }),
    qualityFigure(outcome),
  ];
  return (
    <>
      <Figures large figures={figures} />
      {plan.length === 0 && (
        <Notice
          tone="info"
          title={awards.length === 0 ? 'Nobody bid in this round' : 'No unit was worth taking'}
        >
          The backstop serves {usesFallbacks ? 'whatever the fallbacks do not' : 'all of the demand'}, at the
          reserve price of {price(round.reservePrice, currency)}.
        </Notice>
      )}
      <ReservePriceNotice round={round} outcome={outcome} />
    </>
  );
}

export function BidderSummary({ round, outcome }: ResultProps): ReactNode {
  const { currency, plan } = outcome;
  const award = outcome.awards.at(0);
  if (!award) {
    return (
      <>
        <Notice tone="neutral" title="You had no bid in this round when it closed" />
        <Figures large figures={[costFigure({ round, outcome }), qualityFigure(outcome)]} />
      </>
    );
  }
  const range = rangeSentence(award, outcome);
  const figures = [
    {
      label: 'Your winning units',
      value: `${formatCount(plan.length)} of ${formatCount(round.bidCount)}`,
      note: <Link to={`/rounds/${round.id}/bids`}>See that your bids were counted</Link>,
    },
    { label: 'Your payment', value: money(award.payment, currency), note: `In all, ${overTheRound(round)}.` },
    ...priceFigure({ round, outcome }),
    {
      label: 'Your expected profit',
      value: money(award.surplus, currency),
      note: 'If your costs are as you bid them.',
    },
    qualityFigure(outcome),
  ];
  return (
    <>
      <Figures large figures={figures} />
      <Section title="Why you are paid this">
        <p className="explanation">{rewardSentence(award, outcome, true)}</p>
        {plan.length > 0 && <PaymentChart awards={[award]} currency={currency} />}
        {range && (
          <Notice tone="neutral" title="How exact your reward is">
            {range}
          </Notice>
        )}
        {award.surplus < 0 && (
          <Notice tone="warning" title="Why your surplus is negative">
            {obligationSentence(award, true)}
          </Notice>
        )}
        {award.pivotal && (
          <Notice tone="warning" title="The reserve price sets your reward">
            Without you, more would be bought from the backstop supplier, which charges{' '}
            {price(round.reservePrice, currency)}.
          </Notice>
        )}
      </Section>
    </>
  );
}
