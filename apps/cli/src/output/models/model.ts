import type { Calendar, Outcome, PlanRow, VisibleOutcome } from '@powergavel/contracts';
import type { Column } from '../table';

/** How the command line shows the results of one model. */
export interface ModelOutput {
  planTitle: string;
  /** What the plan tells each winner to do. */
  instructionColumns(outcome: VisibleOutcome): Column<PlanRow>[];
  /** A table of the model's own, after the winners'. */
  ownSection?(outcome: Outcome, calendar?: Calendar): string;
  /** The name of the costs that a bid's D sets. */
  chargesName: string;
}
