import { forcedOutput } from '../levels/dispatch';
import type { LevelMarket } from '../levels/types';

/** What running one unit costs, for a whole period. */
export interface Technology {
  /** Per MW: h·c. */
  energyCost: number;
  /** h·b. */
  noLoadCost: number;
  /** MW produced whenever it is up. */
  floor: number;
  pMax: number;
}

/** Units with the same bid. The search counts them, and so never tries one in place of its twin. */
export interface Kind extends Technology {
  standby: number;
  /** Per MW at full output. */
  averageCost: number;
  /** In the order in which they win ties. */
  units: number[];
}

/** A number of units for each kind. */
export type Counts = Int32Array;

export function averageCostOf({ energyCost, noLoadCost, pMax }: Technology): number {
  return energyCost + noLoadCost / pMax;
}

/** By average cost. A unit that is dearer than the backstop even at full output is never of use, and is left out. */
export function kindsOf({ bids, meritOrder, periodHours, reservePrice }: LevelMarket): Kind[] {
  const kinds = new Map<string, Kind>();
  for (const unit of meritOrder) {
    const { c, b, D, pMax } = bids[unit];
    const floor = forcedOutput(bids[unit]);
    const technology = { energyCost: periodHours * c, noLoadCost: periodHours * b, floor, pMax };
    const key = [c, b, D, floor, pMax].join();
    if (!kinds.has(key)) {
      kinds.set(key, { ...technology, standby: D, averageCost: averageCostOf(technology), units: [] });
    }
    kinds.get(key)!.units.push(unit);
  }
  return [...kinds.values()]
    .filter(({ averageCost }) => averageCost < periodHours * reservePrice)
    .sort((a, b) => a.averageCost - b.averageCost);
}

export function countsOf(kinds: Kind[], winners: number[]): Counts {
  const winning = new Set(winners);
  return Int32Array.from(kinds, ({ units }) => units.filter((unit) => winning.has(unit)).length);
}

export function unitsOf(kinds: Kind[], counts: Counts): number[] {
  const chosen: number[] = [];
  for (let kind = 0; kind < kinds.length; kind++) {
    for (let k = 0; k < counts[kind]; k++) chosen.push(kinds[kind].units[k]);
  }
  return chosen;
}
