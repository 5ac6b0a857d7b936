import { InputError, type Round } from '@powergavel/contracts';
import { TypedNumbers, typedText } from '../../text/typed';
import { readSeries, seriesText } from '../../text/typed-series';
import { type CellName, checkRow, type DraftRow } from '../draft';
import { type Limits, limitsOf, NUMBER_LIMITS, type NumberLimit } from './limits';

export type LimitText =
  CellName | NumberLimit | 'available' | 'mustProduce' | 'initial.hours' | 'initial.output';

/** One unit's whole bid, as it is typed. Fields are named as in the API, so that a refusal finds its field. */
export interface LimitsForm extends Record<LimitText, string> {
  steps: Record<'above' | 'c', string>[];
  startCosts: Record<'downHours' | 'D', string>[];
  mustRun: boolean;
  givesReserve: boolean;
  initial: 'unstated' | 'up' | 'down';
}

export function limitsFormOf({ limits = {}, ...cells }: DraftRow): LimitsForm {
  const { steps = [], startCosts = [], initial } = limits;
  const numbers = Object.fromEntries(NUMBER_LIMITS.map((field) => [field, typedText(limits[field])]));
  return {
    ...cells,
    ...(numbers as Record<NumberLimit, string>),
    steps: steps.map(({ above, c }) => ({ above: typedText(above), c: typedText(c) })),
    startCosts: startCosts.map(({ downHours, D }) => ({ downHours: typedText(downHours), D: typedText(D) })),
    available: seriesText(limits.available),
    mustProduce: seriesText(limits.mustProduce),
    mustRun: limits.mustRun ?? false,
    givesReserve: limits.givesReserve ?? true,
    initial: !initial ? 'unstated' : initial.up ? 'up' : 'down',
    'initial.hours': typedText(initial?.hours),
    'initial.output': typedText(initial?.output),
  };
}

/** A required number that is missing reads as 0, so that checking can go on: `numbers` has the fault. */
function readLimits(form: LimitsForm, periods: number, numbers: TypedNumbers): Limits {
  const required = (field: string, typed: string): number => {
    if (typed.trim() === '') numbers.refuse(field, 'is required');
    return numbers.read(field, typed) ?? 0;
  };
  const series = (field: 'available' | 'mustProduce'): number[] | undefined => {
    const { values, fault } = readSeries(form[field], periods);
    if (fault) numbers.refuse(field, fault);
    return values;
  };
  const steps = form.steps.map(({ above, c }, index) => ({
    above: required(`steps[${index}].above`, above),
    c: required(`steps[${index}].c`, c),
  }));
  const startCosts = form.startCosts.map(({ downHours, D }, index) => ({
    downHours: required(`startCosts[${index}].downHours`, downHours),
    D: required(`startCosts[${index}].D`, D),
  }));
  const up = form.initial === 'up';
  return {
    ...Object.fromEntries(NUMBER_LIMITS.map((field) => [field, numbers.read(field, form[field])])),
    steps: steps.length > 0 ? steps : undefined,
    startCosts: startCosts.length > 0 ? startCosts : undefined,
    available: series('available'),
    mustProduce: series('mustProduce'),
    mustRun: form.mustRun || undefined,
    givesReserve: form.givesReserve ? undefined : false,
    initial:
      form.initial === 'unstated'
        ? undefined
        : {
            up,
            hours: required('initial.hours', form['initial.hours']),
            output: up ? numbers.read('initial.output', form['initial.output']) : undefined,
          },
  };
}

/** The row that the form describes. Throws an `InputError` that names every field at fault. */
export function rowOfForm(form: LimitsForm, round: Round): DraftRow {
  const numbers = new TypedNumbers();
  const { unit, c, D, pMin, pMax, b } = form;
  const row = { unit, c, D, pMin, pMax, b, limits: limitsOf(readLimits(form, round.periods, numbers)) };
  const issues = numbers.issuesWith(checkRow(row, round).issues);
  if (issues.length > 0) throw new InputError(issues);
  return row;
}
