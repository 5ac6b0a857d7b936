import type { NewRound, PlanRow, Round, RoundDetail } from '@powergavel/contracts';
import type { ComponentType } from 'react';
import type { ResultProps } from '../result/result-props';
import type { FormPart, ReviewPoint, RoundForm } from '../rounds/new/round-form';
import type { TypedNumbers } from '../text/typed';

/** All that the console shows differently from one model to another. */
export interface ModelView {
  name: string;
  /** What an operator reads when choosing it. */
  hint: string;
  /** What a bid's `D` pays for: its name in a bid, what it is charged per, and the name of its sum. */
  charge: { label: string; per: string; total: string; note: string };
  demand: DemandView;
  /** MWh over the round, discounted as money is. */
  energy: { produced: (row: PlanRow, round: Round) => number; demanded: (result: ResultProps) => number };
  /** The winners, and when each runs. */
  Plan: ComponentType<ResultProps>;
  /** Whether the plan follows a demand that is not known in advance, so that there is something to simulate. */
  followsDemand: boolean;
  /** Whether a settlement depends on which units were up before its first period. */
  settlesFromState: boolean;
}

/** How a model's demand is asked for, reviewed and shown. */
export interface DemandView {
  Fields: ComponentType<FormPart>;
  /** The terms that those fields give, unchecked. Faults go to `numbers`. */
  read: (form: RoundForm, numbers: TypedNumbers) => Record<'demand' | 'periods' | 'periodHours', unknown>;
  /** The reverse, for terms that are copied. */
  fill: (terms: NewRound) => Partial<RoundForm>;
  review: (terms: NewRound) => { meanMw: number; discountedMwh: number; points: ReviewPoint[] };
  Shown: ComponentType<{ round: RoundDetail }>;
}
