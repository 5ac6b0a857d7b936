import {
  checkInput,
  type ImportedDemand,
  InputError,
  type InputIssue,
  LIMITS,
  type Model,
  type NewRound,
  newRoundSchema,
  PAPER_AUCTION,
} from '@powergavel/contracts';
import { TypedNumbers } from '../text/typed';
import { PAPER_DEMAND } from './paper-demand';

/** The form's text fields are named as in the API, so that a refusal finds its field. */
export const INITIAL_TEXT = {
  name: '',
  periods: String(PAPER_AUCTION.periods),
  periodHours: '1',
  discount: '1',
  reservePrice: String(PAPER_AUCTION.reservePrice),
  currency: 'USD',
  closesAt: '',
  maxUnitsPerBidder: String(LIMITS.defaultUnitsPerBidder),
  'demand.levelCount': '100',
};
export type TextName = keyof typeof INITIAL_TEXT;

export interface RoundForm extends Record<TextName, string> {
  model: Model;
  source: 'paper' | 'file';
  seriesUse: 'history' | 'fitted';
  load?: ImportedDemand;
}

/** The round that the form describes. Throws an `InputError` that names every field at fault. */
export function roundOf(form: RoundForm): NewRound {
  const numbers = new TypedNumbers();
  const read = (name: TextName): number | undefined => numbers.read(name, form[name]);
  const load = form.source === 'file' ? form.load : undefined;
  const deadline = new Date(form.closesAt);
  const checked = checkInput(newRoundSchema, {
    name: form.name.trim(),
    model: form.model,
    periods: read('periods'),
    periodHours: load?.periodHours ?? read('periodHours'),
    discount: read('discount'),
    reservePrice: read('reservePrice'),
    currency: form.currency.trim().toUpperCase(),
    closesAt: form.closesAt ? (deadline.toJSON() ?? form.closesAt) : null,
    maxUnitsPerBidder: read('maxUnitsPerBidder'),
    demand: load
      ? { kind: form.seriesUse, series: load.series, levelCount: read('demand.levelCount') }
      : PAPER_DEMAND,
  });
  const issues: InputIssue[] = numbers.issuesWith(checked.ok ? [] : checked.issues);
  if (form.source === 'file' && !load)
    issues.push({ field: '', message: 'Choose a load file that can be read.' });
  if (!checked.ok || issues.length > 0) throw new InputError(issues);
  return checked.value;
}
