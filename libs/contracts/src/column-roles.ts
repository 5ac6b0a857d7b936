import { z } from 'zod';

/** What a column of a file can be said to be. The first of its units is the one taken where none is given. */
export interface ColumnRole {
  label: string;
  units: string[];
}

const role = (label: string, ...units: string[]): ColumnRole => ({ label, units });
const POWER = ['MW', 'kW', 'GW'];
const OUTPUT = [...POWER, 'share', '%'];
const RAMP = ['MW/h', 'MW/min', 'share/h', 'share/min', '%/h', '%/min'];
const TIME = ['hours', 'minutes', 'days'];

export const BID_ROLES = {
  ignore: role('Not used'),
  bidder: role('Bidder'),
  unit: role('Unit'),
  c: role('Energy cost', 'per MWh', 'per kWh', 'cents per kWh'),
  D: role('Start-up cost or standby charge', 'each', 'per MW', 'per kW', 'thousands'),
  pMin: role('Min output', ...OUTPUT),
  pMax: role('Max output', ...POWER),
  b: role('No-load cost', 'per hour', 'per MW', 'thousands'),
  quadratic: role('Cost of output squared', 'per MW2h'),
  inService: role('In service (yes or no)'),
  outOfService: role('Out of service (yes or no)'),
  count: role('Number of like units', 'each', 'total'),
  moduleSize: role('Size of each like unit', ...POWER),
  currency: role('Currency'),
  steps: role('Steps'),
  startCosts: role('Start costs by time down'),
  stopCost: role('Stop cost', 'each', 'per MW', 'per kW', 'thousands'),
  minUpHours: role('Min time up', ...TIME),
  minDownHours: role('Min time down', ...TIME),
  ramp: role('Ramp, up and down', ...RAMP),
  rampUp: role('Ramp up', ...RAMP),
  rampDown: role('Ramp down', ...RAMP),
  startLimit: role('Start limit', ...OUTPUT),
  stopLimit: role('Stop limit', ...OUTPUT),
  available: role('Available in each period', ...OUTPUT),
  mustProduce: role('Must produce in each period', ...OUTPUT),
  mustRun: role('Must run (yes or no)'),
  givesReserve: role('Gives spinning reserve (yes or no)'),
  initial: role('State before the round'),
  initialHours: role('Hours up before the round, or down if negative', ...TIME),
  initialOutput: role('Output before the round', ...OUTPUT),
} satisfies Record<string, ColumnRole>;
export type BidRole = keyof typeof BID_ROLES;

/** The units that are offered for a load. Any multiple of one may be named; 10MW is East Asia's 万kW. */
export const LOAD_UNITS = ['MW', 'kW', 'GW', 'kWh', 'MWh', 'GWh', 'W', 'Wh', '10MW', '10MWh'];

export const LOAD_ROLES = {
  ignore: role('Not used'),
  load: role('Load', ...LOAD_UNITS),
  reserve: role('Spinning reserve', ...POWER),
  zone: role('Zone'),
  time: role('Date, time, or both'),
  end: role('Time at which the period ends'),
  year: role('Year'),
  month: role('Month'),
  day: role('Day of the month'),
  hour: role('Hour of the day'),
  minute: role('Minute'),
  period: role('Number of the period'),
} satisfies Record<string, ColumnRole>;
export type LoadRole = keyof typeof LOAD_ROLES;

export interface ColumnMapping {
  column: string;
  role: string;
  unit?: string;
}

/** A value of the `map` option: COLUMN=ROLE, or COLUMN=ROLE:UNIT. */
export function mappingText({ column, role, unit }: ColumnMapping): string {
  return `${column}=${role}${unit ? `:${unit}` : ''}`;
}

export function parseMapping(text: string): ColumnMapping | undefined {
  const [, column, role, unit] = /^(.+)= *([A-Za-z]+) *(?::([^=]+))?$/s.exec(text) ?? [];
  return column === undefined
    ? undefined
    : { column: column.trim(), role, ...(unit && { unit: unit.trim() }) };
}

export const fileColumnsSchema = z.object({
  columns: z
    .array(
      z.object({
        name: z.string().describe('As the `map` option names it'),
        samples: z.array(z.string()).describe('Its first cells'),
        role: z.string().optional().describe('What it is taken for unless `map` says otherwise'),
      }),
    )
    .describe('None for a file whose format fixes what each is'),
});
export type FileColumns = z.output<typeof fileColumnsSchema>;
