import { readNumber } from '../../text/typed';
import type { LimitsForm } from './limits-form';

/** A corner of a unit's cost curve. */
export interface Corner {
  mw: number;
  /** For an hour at this output, the no-load cost included. */
  hourly: number;
  /** For each further MWh, up to the next corner. */
  price: number;
}

/** The curve from the least output to the most, as far as it has been typed. Empty until those and a price are. */
export function costCurve(form: Pick<LimitsForm, 'c' | 'b' | 'pMin' | 'pMax' | 'steps'>): Corner[] {
  const [c, b = 0, pMin, pMax] = [form.c, form.b, form.pMin, form.pMax].map(
    (typed) => readNumber(typed).value,
  );
  if (c === undefined || pMin === undefined || pMax === undefined || pMin > pMax) return [];
  const corners = [{ mw: pMin, hourly: b + c * pMin, price: c }];
  const extend = (mw: number, price?: number): void => {
    const last = corners[corners.length - 1];
    if (mw === last.mw) last.price = price ?? last.price;
    else if (mw > last.mw)
      corners.push({ mw, hourly: last.hourly + last.price * (mw - last.mw), price: price ?? last.price });
  };
  for (const step of form.steps) {
    const [above, price] = [step.above, step.c].map((typed) => readNumber(typed).value);
    if (above !== undefined && price !== undefined && above < pMax) extend(above, price);
  }
  extend(pMax);
  return corners;
}
