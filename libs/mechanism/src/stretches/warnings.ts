import type { DemandProfile } from '@powergavel/contracts';

/** By what factor a stretch's mean, or one period as in a cold snap, may pass the highest level and still look right. */
const MEAN_FACTOR = 1.1;
const PEAK_FACTOR = 1.5;
/** A whole stretch looks wrong below this share of the lowest level, or this share of the planned mean. */
const LOW_SHARE = { ofLowest: 0.5, ofMean: 0.1 };

const inMw = (mw: number): string => `${mw.toLocaleString('en-US', { maximumSignificantDigits: 4 })} MW`;

/** Where a stretch's load is far from the round's. Every bidder sees these, and they rest on the terms alone. */
export function loadWarnings({ levels, shares }: DemandProfile, series: number[]): string[] {
  const [lowest, highest] = [levels[0], levels[levels.length - 1]];
  const planned = levels.reduce((sum, level, index) => sum + level * shares[index], 0);
  const mean = series.reduce((sum, mw) => sum + mw, 0) / series.length;
  const peak = series.reduce((most, mw) => Math.max(most, mw));
  const isHigh = mean > MEAN_FACTOR * highest || peak > PEAK_FACTOR * highest;
  const isLow = mean < LOW_SHARE.ofLowest * lowest || mean < LOW_SHARE.ofMean * planned;
  if (!isHigh && !isLow) return [];
  return [
    `This load is far ${isHigh ? 'above' : 'below'} the round's. It has a mean of ${inMw(mean)} and a peak of ` +
      `${inMw(peak)}, and the round was planned for ${inMw(lowest)} to ${inMw(highest)}, with a mean of ` +
      `${inMw(planned)}. Check the file, its column and its unit.`,
  ];
}
