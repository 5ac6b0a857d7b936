import type { RoundDetail } from '@powergavel/contracts';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useOutcome, useSettlements } from '../api/queries';
import { MODELS } from '../models';
import { useSession } from '../session/context';
import { OutputSection } from '../settlements/output-section';
import { ProfitSection } from '../settlements/profit-section';
import { Loaded, Loading } from '../ui/loaded';
import { Notice } from '../ui/notice';
import { PaymentsSection } from './payments-section';
import { PricingSection } from './pricing-section';
import { BidderSummary, RoundSummary } from './summary';

export function ResultTab({ round }: { round: RoundDetail }): ReactNode {
  const isBidder = useSession().me.role === 'bidder';
  const { Plan } = MODELS[round.model];
  return (
    <Loaded query={useOutcome(round)}>
      {(outcome) => (
        <>
          {isBidder ? (
            <BidderSummary round={round} outcome={outcome} />
          ) : (
            <RoundSummary round={round} outcome={outcome} />
          )}
          {outcome.plan.length > 0 && (
            <>
              <Plan round={round} outcome={outcome} />
              {!isBidder && <PaymentsSection round={round} outcome={outcome} />}
              {outcome.pricing && <PricingSection pricing={outcome.pricing} currency={outcome.currency} />}
              <FirstSimulation round={round} />
            </>
          )}
          {outcome.plan.length === 0 && !isBidder && outcome.awards.length > 0 && (
            <PaymentsSection round={round} outcome={outcome} />
          )}
        </>
      )}
    </Loaded>
  );
}

/** The settlement that clearing queues by itself. */
function FirstSimulation({ round }: { round: RoundDetail }): ReactNode {
  return (
    <Loaded query={useSettlements(round)}>
      {(settlements) => {
        const simulated = settlements.filter(({ kind }) => kind === 'simulated');
        const first = simulated.find(({ status }) => status !== 'failed');
        if (first?.status === 'queued') return <Loading>Simulating the plan…</Loading>;
        if (!first) {
          return (
            <Notice tone="neutral" title="The plan has not been simulated">
              See the <Link to={`/rounds/${round.id}/settlements`}>settlements</Link>.
            </Notice>
          );
        }
        return (
          <>
            <OutputSection round={round} settlement={first} />
            <ProfitSection settlement={first} />
          </>
        );
      }}
    </Loaded>
  );
}
