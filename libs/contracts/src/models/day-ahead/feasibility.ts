import type { BidValues } from '../../bid';
import { type Fault, wholePeriods } from '../../operating-limits';
import type { Setting } from '../model';
import { obligationsOf } from './obligations';

/** MW. Far below the tolerance to which plans keep their limits, so that a bid that passes leaves the solver room. */
const SLACK = 1e-9;

/** A run that a unit could be in: the range of q, its output above pMin, and the first period in which it may be down. */
interface Run {
  least: number;
  most: number;
  mayStopFrom: number;
}

const mustBeUp = ({ mustRun, mustProduce }: BidValues, period: number): boolean =>
  mustRun === true || (mustProduce?.[period] ?? 0) > 0;

/** Where a unit stands before the first period. With no stated output, its ramps and stop limit do not bind there. */
function beginning(bid: BidValues, periodHours: number): { runs: Run[]; mayStartFrom: number } {
  const { initial, pMin, minUpHours = 0, minDownHours = 0 } = bid;
  if (!initial) return { runs: [], mayStartFrom: 0 };
  if (!initial.up) return { runs: [], mayStartFrom: wholePeriods(minDownHours - initial.hours, periodHours) };
  const [least, most] =
    initial.output === undefined ? [0, Infinity] : [initial.output - pMin, initial.output - pMin];
  const mayStopFrom = wholePeriods(minUpHours - initial.hours, periodHours);
  return { runs: [{ least, most, mayStopFrom }], mayStartFrom: Infinity };
}

/** The first period in which no schedule is left to the unit, or −1. It follows every run that the unit could be in. */
function firstImpossiblePeriod(bid: BidValues, { periods, periodHours }: Setting): number {
  const { pMin, pMax, startLimit = pMax, stopLimit = pMax } = bid;
  const [rise, fall] = [bid.rampUp, bid.rampDown].map((ramp = Infinity) => ramp * periodHours);
  const [upFor, downFor] = [bid.minUpHours, bid.minDownHours].map((hours = 0) =>
    Math.max(1, wholePeriods(hours, periodHours)),
  );
  const mostBeforeStop = Math.min(fall, stopLimit - pMin) + SLACK;
  // `mayStartFrom` is infinite where the unit cannot have been down in the last period.
  let { runs, mayStartFrom } = beginning(bid, periodHours);
  for (let period = 0; period < periods; period++) {
    const floor = Math.max(0, (bid.mustProduce?.[period] ?? 0) - pMin);
    const ceiling = (bid.available?.[period] ?? pMax) - pMin;
    const next: Run[] = [];
    const goOn = (least: number, most: number, mayStopFrom: number): void => {
      const run = { least: Math.max(floor, least), most: Math.min(ceiling, most), mayStopFrom };
      // Runs are in order of age, and of two with the same range the older may stop first.
      const isNew = run.least !== next.at(-1)?.least || run.most !== next.at(-1)?.most;
      if (ceiling >= 0 && run.least <= run.most + SLACK && isNew) next.push(run);
    };
    for (const run of runs) goOn(run.least - fall, run.most + rise, run.mayStopFrom);
    if (period >= mayStartFrom) goOn(0, Math.min(rise, startLimit - pMin), period + upFor);

    if (mustBeUp(bid, period)) mayStartFrom = Infinity;
    else if (runs.some((run) => period >= run.mayStopFrom && run.least <= mostBeforeStop))
      mayStartFrom = Math.min(mayStartFrom, period + downFor);
    runs = next;
    if (runs.length === 0 && mayStartFrom === Infinity) return period;
  }
  return -1;
}

const HINDRANCES = [
  'available',
  'minUpHours',
  'minDownHours',
  'rampUp',
  'rampDown',
  'startLimit',
  'stopLimit',
] as const;

/** Why a bid cannot keep its own limits, whatever the demand. A unit with no obligation can always stay down. */
export function feasibilityFaults(bid: BidValues, setting: Setting): Fault[] {
  const obligations = obligationsOf(bid);
  const period = obligations.length > 0 ? firstImpossiblePeriod(bid, setting) : -1;
  if (period < 0) return [];
  const upToThen = { ...setting, periods: period + 1 };
  const isCause = (field: keyof BidValues): boolean =>
    bid[field] !== undefined && firstImpossiblePeriod({ ...bid, [field]: undefined }, upToThen) < 0;
  const causes = HINDRANCES.filter(isCause);
  const named = causes.length > 0 ? causes : HINDRANCES.filter((field) => bid[field] !== undefined);
  const field = obligations.find(isCause) ?? obligations[0];
  const duty = field === 'initial' ? 'leaves the unit no way to go on or to stop' : 'cannot be kept';
  return [[[field], `${duty} in period ${period} (counted from 0), given the bid's ${named.join(' and ')}`]];
}
