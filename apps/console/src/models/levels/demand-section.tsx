import type { DemandKind, RoundDetail } from '@powergavel/contracts';
import type { ReactNode } from 'react';
import { useTerms } from '../../api/queries';
import { DemandProfileChart, describeProfile } from '../../charts/demand-profile';
import { SeriesChart } from '../../charts/series-chart';
import { DemandDownload } from '../../rounds/demand-download';
import { Loaded } from '../../ui/loaded';
import { Section } from '../../ui/page';

const KINDS: Partial<Record<DemandKind, string>> = {
  binomial: 'It is random: each period’s level is drawn near the last.',
  markov: 'It is random: each period’s level is drawn by a table of chances from the last.',
  history: 'It replays the load below, rounded up to these levels.',
  fitted: 'It is random: levels follow one another as often as they do in the load below.',
};

export function LevelDemandSection({ round }: { round: RoundDetail }): ReactNode {
  const terms = useTerms(round);
  const { means } = round.demandProfile;
  const series = terms.data && 'series' in terms.data.demand ? terms.data.demand.series : undefined;
  const costing = means ? ' Each level is costed at the mean of the loads that round up to it.' : '';
  return (
    <Section
      title="Demand"
      lead={`${describeProfile(round.demandProfile)} ${KINDS[round.demandKind]}${costing}`}
      actions={<DemandDownload round={round} />}
    >
      <DemandProfileChart profile={round.demandProfile} />
      <Loaded query={terms}>
        {() =>
          series && (
            <SeriesChart
              series={series}
              times={series.length === round.periods ? round : { periodHours: round.periodHours }}
            />
          )
        }
      </Loaded>
    </Section>
  );
}
