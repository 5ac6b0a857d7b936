import {
  type Basis,
  type Demand,
  type ImportedDemand,
  LIMITS,
  type Model,
  PAPER_AUCTION,
} from '@powergavel/contracts';
import type { Binder } from '../../ui/form';
import type { AdmittedRow } from '../admitted-field';

/** The form's text fields are named as in the API, so that a refusal finds its field. */
export const INITIAL_TEXT = {
  name: '',
  periods: String(PAPER_AUCTION.periods),
  periodHours: '1',
  discount: '1',
  reservePrice: String(PAPER_AUCTION.reservePrice),
  currency: 'USD',
  description: '',
  opensAt: '',
  closesAt: '',
  startsAt: '',
  timeZone: '',
  budget: '',
  maxUnitsPerBidder: String(LIMITS.defaultUnitsPerBidder),
  effort: '',
  seed: '',
  'demand.levelCount': '100',
  'demand.spinningReserve': '',
};
export type TextName = keyof typeof INITIAL_TEXT;

export type Load = Pick<ImportedDemand, 'series' | 'periodHours'>;

/** A demand that is random by a stated law. */
export type Chain = Exclude<Demand, { series: number[] }>;

export interface RoundForm extends Record<TextName, string> {
  model: Model;
  source: 'example' | 'file' | 'chain';
  seriesUse: 'history' | 'fitted';
  rounding: 'mean' | 'up';
  load?: Load;
  /** A random demand that came with copied terms. The form has no fields for one. */
  chain?: Chain;
  basis: Basis;
  bidders: AdmittedRow[];
  fallbacks: Record<'name' | 'c' | 'pMax', string>[];
}

export const BLANK_FORM: RoundForm = {
  ...INITIAL_TEXT,
  model: 'cold-start',
  source: 'example',
  seriesUse: 'history',
  rounding: 'mean',
  basis: 'expected',
  bidders: [],
  fallbacks: [],
};

/** What each part of the form is given. */
export interface FormPart {
  form: RoundForm;
  change: (change: Partial<RoundForm>) => void;
  bind: Binder<RoundForm>;
  /** Fills the whole form from a file, and says so, if it is one of terms. */
  takeTerms: (file: File) => Promise<boolean>;
}

/** A line of the review. A likely mistake is a warning, and may offer its remedy. */
export interface ReviewPoint {
  title: string;
  text: string;
  isWarning?: boolean;
  remedy?: { label: string; change: Partial<RoundForm> };
}
