import type { ComponentType } from 'react';
import type { ResultProps } from '../result/result-props';

/** All that the console shows differently from one model to another. */
export interface ModelView {
  name: string;
  /** What an operator reads when choosing it. */
  hint: string;
  /** What a bid's `D` pays for: its name in a bid, what it is charged per, and the name of its sum. */
  charge: { label: string; per: string; total: string; note: string };
  /** Whether a settlement depends on which units were up before its first period. */
  settlesFromState: boolean;
  /** The winners, and when each runs. */
  Plan: ComponentType<ResultProps>;
}
