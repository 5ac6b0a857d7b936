import { type Bid, MW_TOLERANCE, type RoundTerms } from '@powergavel/contracts';
import { hasLasted } from '../../recompute/round';

/** MW in each period; null while down. */
export type Outputs = (number | null)[];

/** One unit under one plan, period by period. */
export interface UnitRun {
  outputs: Outputs;
  /** MW of spinning reserve. */
  reserve: number[];
  starts: { period: number; cost: number }[];
  stops: number[];
  /** The first of its limits that it breaks. */
  breach?: string;
}

/** The period before: whether up, since which period, and at what MW, if that is known. */
interface Before {
  isUp: boolean;
  since: number;
  output: number | undefined;
}

export function startCost({ D, startCosts = [] }: Bid, hoursDown: number, terms: RoundTerms): number {
  return startCosts.findLast(({ downHours }) => hasLasted(hoursDown, downHours, terms))?.D ?? D;
}

/** Each limit on an up unit's output from above, by the field that sets it. */
function ceilings(
  bid: Bid,
  before: Before,
  period: number,
  stopsNext: boolean,
  hours: number,
): [string, number][] {
  const base = before.isUp ? (before.output ?? Infinity) : bid.pMin;
  return [
    ['pMax', bid.pMax],
    ['available', bid.available?.[period] ?? Infinity],
    ['rampUp', base + (bid.rampUp ?? Infinity) * hours],
    ['startLimit', before.isUp ? Infinity : (bid.startLimit ?? Infinity)],
    ['stopLimit', stopsNext ? (bid.stopLimit ?? Infinity) : Infinity],
  ];
}

/** The field, other than a ceiling, that an output breaks; null is down. */
function brokenField(
  bid: Bid,
  before: Before,
  period: number,
  mw: number | null,
  terms: RoundTerms,
): string | undefined {
  const hoursSoFar = (period - before.since) * terms.periodHours;
  const mustProduce = bid.mustProduce?.[period] ?? 0;
  if (before.isUp && mw === null) {
    if (!hasLasted(hoursSoFar, bid.minUpHours ?? 0, terms)) return 'minUpHours';
    if ((before.output ?? 0) > (bid.stopLimit ?? Infinity) + MW_TOLERANCE) return 'stopLimit';
  }
  if (!before.isUp && mw !== null && !hasLasted(hoursSoFar, bid.minDownHours ?? 0, terms))
    return 'minDownHours';
  // Ramps act on the output above pMin, which is 0 while down.
  const fall = (before.output ?? bid.pMin) - (mw ?? bid.pMin);
  if (fall > (bid.rampDown ?? Infinity) * terms.periodHours + MW_TOLERANCE) return 'rampDown';
  if ((mw ?? 0) < mustProduce - MW_TOLERANCE) return 'mustProduce';
  if (mw === null) return bid.mustRun ? 'mustRun' : undefined;
  return mw < bid.pMin - MW_TOLERANCE ? 'pMin' : undefined;
}

/** Follows a unit through the round, and checks every limit of its bid. */
export function followUnit(bid: Bid, outputs: Outputs, terms: RoundTerms): UnitRun {
  const { initial } = bid;
  const run: UnitRun = { outputs, reserve: [], starts: [], stops: [] };
  const before: Before = {
    isUp: initial?.up ?? false,
    since: -(initial?.hours ?? Infinity) / terms.periodHours,
    output: initial?.up ? initial.output : undefined,
  };
  outputs.forEach((mw, period) => {
    let field = brokenField(bid, before, period, mw, terms);
    run.reserve[period] = 0;
    if (mw !== null) {
      const limits = ceilings(bid, before, period, outputs[period + 1] === null, terms.periodHours);
      field ??= limits.find(([, most]) => mw > most + MW_TOLERANCE)?.[0];
      const ceiling = Math.min(...limits.map(([, most]) => most));
      if (bid.givesReserve !== false) run.reserve[period] = Math.max(0, ceiling - mw);
    }
    if (field) run.breach ??= `breaks ${field} in period ${period}`;
    if (before.isUp !== (mw !== null)) {
      const hours = (period - before.since) * terms.periodHours;
      if (before.isUp) run.stops.push(period);
      else run.starts.push({ period, cost: startCost(bid, hours, terms) });
      before.since = period;
    }
    before.isUp = mw !== null;
    before.output = mw ?? undefined;
  });
  return run;
}
