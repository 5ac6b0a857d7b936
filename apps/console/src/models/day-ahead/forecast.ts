import { powers, type ProfileDemand, type Terms } from '@powergavel/contracts';
import type { Horizon } from '../../rounds/horizon';
import { sum } from '../../text/format';
import { readNumber } from '../../text/typed';
import { readSeries } from '../../text/typed-series';

export function forecastOf({ demand }: Pick<Terms, 'demand'>): ProfileDemand {
  if (demand.kind !== 'profile') throw new Error('These terms have no forecast.');
  return demand;
}

export function discountedMwh(series: number[], { discount, periodHours }: Horizon): number {
  const weights = powers(discount, series.length);
  return periodHours * sum(series.map((mw, period) => weights[period] * mw));
}

/** Spinning reserve as it is typed: MW, or a share of the forecast such as "5%". */
export function readReserve(typed: string, forecast: number[]): ReturnType<typeof readSeries> {
  const percentage = /^(.+)%\s*$/.exec(typed)?.[1];
  if (percentage === undefined) return readSeries(typed, forecast.length);
  const { value, fault } = readNumber(percentage);
  return value === undefined
    ? { fault }
    : { values: forecast.map((mw) => Number(((mw * value) / 100).toPrecision(12))) };
}
