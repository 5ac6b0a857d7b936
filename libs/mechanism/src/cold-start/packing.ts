import type { ColdSchedule } from '@powergavel/contracts';
import type { Packing } from '../levels/types';
import type { Fleet } from './fleet';
import { orderInTier } from './plan';

type Tier = ColdSchedule['tiers'][number];

/** A tier's triggers, and the units that it has lost and gained against the main plan's tier with those triggers. */
type PackedTier = [startAbove: number | null, stopAtOrBelow: number | null, lost: number[], gained: number[]];

/** The place of a tier of the main plan that is kept whole, or else how the tier differs. */
type PackedPlan = (number | PackedTier)[];

function placeOf({ tiers }: ColdSchedule, startAbove: number | null, stopAtOrBelow: number | null): number {
  return tiers.findIndex((tier) => tier.startAbove === startAbove && tier.stopAtOrBelow === stopAtOrBelow);
}

function except(units: number[], others: number[]): number[] {
  const excluded = new Set(others);
  return units.filter((unit) => !excluded.has(unit));
}

/**
 * A counterfactual as its changes to the main plan. Thousands of whole plans of thousands of units would fill memory,
 * and even so many short lists take several times the room of their text.
 */
export function tierPacking(fleet: Fleet): Packing<ColdSchedule, string> {
  return {
    pack: ({ tiers }, main) =>
      JSON.stringify(
        tiers.map(({ startAbove, stopAtOrBelow, units }): PackedPlan[number] => {
          const place = placeOf(main, startAbove, stopAtOrBelow);
          const before = main.tiers[place]?.units ?? [];
          const [lost, gained] = [except(before, units), except(units, before)];
          return lost.length + gained.length === 0 ? place : [startAbove, stopAtOrBelow, lost, gained];
        }),
      ),

    unpack: (packed, main) => ({
      model: 'cold-start',
      tiers: (JSON.parse(packed) as PackedPlan).map((tier): Tier => {
        if (typeof tier === 'number') return main.tiers[tier];
        const [startAbove, stopAtOrBelow, lost, gained] = tier;
        const before = main.tiers[placeOf(main, startAbove, stopAtOrBelow)]?.units ?? [];
        return {
          startAbove,
          stopAtOrBelow,
          units: except(before, lost).concat(gained).sort(orderInTier(fleet)),
        };
      }),
    }),
  };
}
