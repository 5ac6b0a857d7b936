import type { ReactNode } from 'react';
import { PageHeading } from '../ui/page';

const STEPS = [
  {
    title: 'The operator opens a round',
    text: 'A round buys electricity for many periods at once. Its terms say how demand moves, and name a reserve price: what a backstop supplier charges for whatever the winners cannot serve. They may add fallbacks, which is supply that the buyer has anyway, and a budget. The terms never change.',
  },
  {
    title: 'Generators bid their costs, sealed',
    text: 'For each unit a bidder states the cost of energy, the cost of a start, and its least and greatest output. Every bid gets a signed receipt. Until the round has cleared, the operator is shown only a count.',
  },
  {
    title: 'The auction looks for the cheapest plan',
    text: 'A plan is a start-up order. Each winning unit starts when demand rises above one level, and stops when demand falls to another that is no higher. The gap between the two spares it from paying to start again after every dip. In a hot-start round, starts are free and each winner charges for standing by instead. In a day-ahead round, demand is a forecast, bids state ramps and other real limits, and the plan is a schedule: who is up in each period, and at what output.',
  },
  {
    title: 'Each winner is paid its cost, plus what it saves',
    text: 'The auction is solved again without each bidder. The amount by which that plan costs more is the bidder’s surplus. This is the Groves reward. A bidder’s profit is then what it truly saves, so where the result is proven optimal it gains nothing by misstating its costs.',
  },
  {
    title: 'The plan is run, and settled',
    text: 'The operator settles the round for good a stretch at a time, on metered demand. Each bidder gets a statement of its energy, payment and charges for energy not delivered. A trial shows the same on any demand, and books nothing.',
  },
  {
    title: 'Everyone can check',
    text: 'A bidder can see in its own browser that its receipt was counted. An auditor can verify every signature, cost and payment in the browser, or download the round as one file and do so without the server.',
  },
];

export function HowItWorksPage(): ReactNode {
  return (
    <div className="reading stack">
      <PageHeading
        title="How it works"
        lead="Starting a generator costs money, so the cheapest way to meet demand now depends on what demand does next. This auction takes that into account, and pays so that honest bids do best."
      />
      <ol className="card steps">
        {STEPS.map(({ title, text }) => (
          <li key={title}>
            <h2>{title}</h2>
            <p>{text}</p>
          </li>
        ))}
      </ol>
      <p className="muted">
        The design follows Bart McGuire, <cite>Power Auctions and Intertemporal Production Costs</cite>{' '}
        (1997). It does not guard against bidders who collude or one owner posing as two, and it does not
        model the network. Only day-ahead rounds know of ramp limits.
      </p>
    </div>
  );
}
