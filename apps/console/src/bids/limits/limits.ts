import { type BidValues, LIMIT_FIELDS, type LimitField } from '@powergavel/contracts';
import { understood } from '../../text/typed';
import { seriesInWords } from '../../text/typed-series';

/** The optional part of a bid. */
export type Limits = Pick<BidValues, LimitField>;

export const LIMIT_LABELS: Record<LimitField, string> = {
  steps: 'Cost steps',
  startCosts: 'Start-up costs by time down',
  stopCost: 'Stop cost',
  minUpHours: 'Min time up',
  minDownHours: 'Min time down',
  rampUp: 'Ramp up',
  rampDown: 'Ramp down',
  startLimit: 'Most output on starting',
  stopLimit: 'Most output before stopping',
  available: 'Available',
  mustProduce: 'Must produce',
  mustRun: 'Must run',
  givesReserve: 'Gives spinning reserve',
  initial: 'Before the round',
};

export const NUMBER_LIMITS = [
  'stopCost',
  'minUpHours',
  'minDownHours',
  'rampUp',
  'rampDown',
  'startLimit',
  'stopLimit',
] as const;
export type NumberLimit = (typeof NUMBER_LIMITS)[number];

export function unitsOfLimits(currency: string): Record<NumberLimit, string> {
  return {
    stopCost: `${currency} a stop`,
    minUpHours: 'h',
    minDownHours: 'h',
    rampUp: 'MW an hour',
    rampDown: 'MW an hour',
    startLimit: 'MW',
    stopLimit: 'MW',
  };
}

/** Those of `fields` that a bid states. Nothing where it states none. */
export function limitsOf(bid: Limits, fields: LimitField[] = LIMIT_FIELDS): Limits | undefined {
  const stated = fields.filter((field) => bid[field] !== undefined);
  return stated.length > 0 ? Object.fromEntries(stated.map((field) => [field, bid[field]])) : undefined;
}

/** Each limit that a bid states, with its numbers as they were understood. */
export function describeLimits(limits: Limits, currency: string): string[] {
  const { steps, startCosts, available, mustProduce, mustRun, givesReserve, initial } = limits;
  const units = unitsOfLimits(currency);
  const yesOrNo = (flag?: boolean): string | undefined =>
    flag === undefined ? undefined : flag ? 'yes' : 'no';
  const words: Partial<Record<LimitField, string>> = {
    steps: steps
      ?.map(({ above, c }) => `${understood(c)} ${currency}/MWh above ${understood(above)} MW`)
      .join('; '),
    startCosts: startCosts
      ?.map(({ downHours, D }) => `${understood(D)} ${currency} after ${understood(downHours)} h`)
      .join('; '),
    available: available && seriesInWords(available),
    mustProduce: mustProduce && seriesInWords(mustProduce),
    mustRun: yesOrNo(mustRun),
    givesReserve: yesOrNo(givesReserve),
    initial:
      initial &&
      `${initial.up ? 'up' : 'down'} for ${understood(initial.hours)} h${initial.up && initial.output !== undefined ? `, at ${understood(initial.output)} MW` : ''}`,
  };
  for (const field of NUMBER_LIMITS) {
    const value = limits[field];
    if (value !== undefined) words[field] = `${understood(value)} ${units[field]}`;
  }
  return LIMIT_FIELDS.flatMap((field) => (words[field] ? [`${LIMIT_LABELS[field]}: ${words[field]}`] : []));
}
