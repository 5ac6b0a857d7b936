import type { BidRevision } from '@powergavel/contracts';
import type { ReactNode } from 'react';
import { useStandingBids } from '../api/queries';
import { valueColumns } from '../bids/bid-columns';
import { MODEL_VIEWS } from '../models';
import { unitPrice } from '../text/format';
import { moneyColumn, nameColumn } from '../ui/columns';
import { DataTable } from '../ui/data-table';
import { Loaded } from '../ui/loaded';
import { Section } from '../ui/page';
import { fullOutputCost } from './prices';
import type { ResultProps } from './result-props';

/** Built from the reader's own bids and the totals that every bidder gets, so it shows nothing of a rival's. */
export function LossSection({ round, terms, outcome }: ResultProps): ReactNode {
  const bids = useStandingBids(round);
  const { currency, expectedCost, optimal } = outcome;
  const { charge, energy } = MODEL_VIEWS[round.model];
  const demanded = energy.demanded({ round, terms, outcome });
  const winners = new Set(outcome.plan.map(({ unit }) => unit));
  const columns = [
    nameColumn<BidRevision>('Unit', ({ unit }) => unit),
    { ...moneyColumn('At full output', currency, fullOutputCost), unit: `${currency}/MWh` },
    ...valueColumns(round, bids.data),
  ];
  return (
    <Section
      title="How to read a loss"
      lead={`${optimal ? 'No plan' : 'No plan that the search found'} is cheaper with these units in it. They are paid nothing, and owe nothing.`}
    >
      <Loaded query={bids}>
        {(all) => (
          <DataTable
            name="Units that did not win"
            columns={columns}
            rows={all.filter(({ unit }) => !winners.has(unit))}
          />
        )}
      </Loaded>
      <ul className="points">
        {demanded > 0 && (
          <li>
            The plan meets demand at an average cost of {unitPrice(expectedCost / demanded, currency)}. That
            is a guide, not a price to beat: a dearer unit can win the peaks, and a cheaper one can lose to
            others that are cheaper still.
          </li>
        )}
        <li>
          A unit is judged on all of its bid. A high {charge.label.toLowerCase()}, no-load cost or min output
          can outweigh cheap energy.
        </li>
        <li>
          Bidding below your true costs does not help. You would win only where the payment is less than the
          unit really costs you.
        </li>
        <li>How near you came is not shown, since it would give away your rivals’ bids.</li>
      </ul>
    </Section>
  );
}
