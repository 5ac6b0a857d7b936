import type { Round, RoundTerms, VisibleOutcome } from '@powergavel/contracts';

export interface ResultProps {
  round: Round;
  terms: RoundTerms;
  outcome: VisibleOutcome;
}
