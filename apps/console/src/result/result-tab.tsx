import type { RoundDetail } from '@powergavel/contracts';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useOutcome, useSettlements, useTerms } from '../api/queries';
import { MODEL_VIEWS } from '../models';
import { useSession } from '../session/context';
import { OutputSection } from '../settlements/output-section';
import { ProfitSection } from '../settlements/profit-section';
import { Loaded, Loading } from '../ui/loaded';
import { Notice } from '../ui/notice';
import { FallbacksSection } from './fallbacks-section';
import { LossSection } from './loss-section';
import { PaymentsSection } from './payments-section';
import { PricingSection } from './pricing-section';
import type { ResultProps } from './result-props';
import { BidderSummary, RoundSummary } from './summary';

export function ResultTab({ round }: { round: RoundDetail }): ReactNode {
  const outcome = useOutcome(round);
  return (
    <Loaded query={useTerms(round)}>
      {(terms) => (
        <Loaded query={outcome}>{(loaded) => <Result round={round} terms={terms} outcome={loaded} />}</Loaded>
      )}
    </Loaded>
  );
}

function Result(result: ResultProps): ReactNode {
  const { round, outcome } = result;
  const isBidder = useSession().me.role === 'bidder';
  const { Plan, followsDemand } = MODEL_VIEWS[round.model];
  const hasWinners = outcome.plan.length > 0;
  return (
    <>
      {isBidder ? <BidderSummary {...result} /> : <RoundSummary {...result} />}
      {hasWinners && <Plan {...result} />}
      <FallbacksSection {...result} />
      {isBidder && outcome.plan.length < round.bidCount && <LossSection {...result} />}
      {!isBidder && outcome.awards.length > 0 && <PaymentsSection {...result} />}
      {hasWinners && outcome.pricing && (
        <PricingSection pricing={outcome.pricing} currency={outcome.currency} />
      )}
      {hasWinners && followsDemand && <FirstSimulation round={round} />}
    </>
  );
}

/** The settlement that clearing queues by itself. */
function FirstSimulation({ round }: Pick<ResultProps, 'round'>): ReactNode {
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
