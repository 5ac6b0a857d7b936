import type { Round, VisibleOutcome } from '@powergavel/contracts';

export interface ResultProps {
  round: Round;
  outcome: VisibleOutcome;
}
