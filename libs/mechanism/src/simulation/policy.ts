import { type ColdSchedule } from '@powergavel/contracts';

/**
 * A plan as a machine whose state says who is up. In a cold-start plan the state is the number of tiers up; in a
 * hot-start plan it is the level whose commitment is used.
 */
export interface Policy {
  /** The winners, in the order of the plan's rows. A unit's place is its index here. */
  units: number[];
  /** The states with the fewest and the most units up. */
  lowest: number;
  highest: number;
  /** Units that are charged for a start: `tiers[k]` are those that start when the state rises past k. */
  tiers: ColdSchedule['tiers'];
  /** Charged every period. */
  standbyOf(unit: number): number;
  next(state: number, mw: number): number;
  isUp(state: number, place: number): boolean;
}

/**
 * Who is up. The operator may state any units as up at first, which no single state can describe. But units do not
 * affect each other's triggers: one that began down follows `ifDown`, one that began up follows `ifUp`, and the two
 * soon meet.
 */
export interface Commitment {
  ifDown: number;
  ifUp: number;
  beganUp: ReadonlySet<number>;
}

const NO_UNITS: ReadonlySet<number> = new Set();

export function commitmentIn(state: number): Commitment {
  return { ifDown: state, ifUp: state, beganUp: NO_UNITS };
}

/** These units up, and those that are always up. */
export function statedCommitment(policy: Policy, units: number[]): Commitment {
  return { ifDown: policy.lowest, ifUp: policy.highest, beganUp: new Set(units) };
}

export function isUpIn(policy: Policy, { ifDown, ifUp, beganUp }: Commitment, place: number): boolean {
  return policy.isUp(ifDown === ifUp || beganUp.has(policy.units[place]) ? ifUp : ifDown, place);
}

export function unitsUpIn(policy: Policy, commitment: Commitment): number[] {
  return policy.units.filter((_, place) => isUpIn(policy, commitment, place));
}
