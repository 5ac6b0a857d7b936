import { type Bid, wholePeriods } from '@powergavel/contracts';

/** What a start costs. */
export interface StartCosts {
  /** After a stop in the round, by the periods down. */
  afterStop: number[];
  /** After the time down before the round, by the period of the start. */
  first: number[];
}

export function startCostsOf(bid: Bid, periods: number, periodHours: number): StartCosts {
  const after = (hoursBefore: number): number[] => {
    const costs = new Array<number>(periods).fill(bid.D);
    for (const { D, downHours } of bid.startCosts ?? [])
      costs.fill(D, wholePeriods(downHours - hoursBefore, periodHours));
    return costs;
  };
  return { afterStop: after(0), first: after(bid.initial?.hours ?? Infinity) };
}
