import { type PlanRow, unitKey, type UnitRef } from '@powergavel/contracts';
import type { ReactNode } from 'react';
import { unitLabels } from '../result/wording';
import { CheckboxesField, type Choice, ChoiceField } from '../ui/field';

const STARTS: Choice<'implied' | 'stated'>[] = [
  {
    value: 'implied',
    label: 'As demand implies',
    hint: 'Those that the first demand would start, uncharged.',
  },
  { value: 'stated', label: 'As I state', hint: 'Choose them from the winners.' },
];

interface Props {
  plan: PlanRow[];
  /** Nothing where it is left to the first demand. */
  value?: UnitRef[];
  onChange: (up?: UnitRef[]) => void;
}

/** The units up before a metered run's first period. */
export function StartField({ plan, value, onChange }: Props): ReactNode {
  const choose = (keys: string[]): void =>
    onChange(plan.filter((row) => keys.includes(unitKey(row))).map(({ bidder, unit }) => ({ bidder, unit })));
  return (
    <>
      <ChoiceField
        label="Units running at the start"
        choices={STARTS}
        value={value ? 'stated' : 'implied'}
        onChange={(start) => onChange(start === 'stated' ? [] : undefined)}
      />
      {value && (
        <CheckboxesField
          label="Running before the first period"
          options={unitLabels(plan).map((label, index) => [unitKey(plan[index]), label])}
          value={value.map(unitKey)}
          onChange={choose}
        />
      )}
    </>
  );
}
