import { honouredFields, type LimitField, LIMITS, type Round } from '@powergavel/contracts';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { readSeries } from '../../text/typed-series';
import { Button } from '../../ui/button';
import { Dialog } from '../../ui/dialog';
import { CheckboxField, SelectField, SeriesField, TextField } from '../../ui/field';
import { binderOf, Form } from '../../ui/form';
import { rowFieldNames, RowsField } from '../../ui/rows-field';
import { bidFields } from '../bid-columns';
import type { DraftRow } from '../draft';
import { CostChart } from './cost-chart';
import { costCurve } from './cost-curve';
import { LIMIT_LABELS, NUMBER_LIMITS, unitsOfLimits } from './limits';
import { limitsFormOf, rowOfForm } from './limits-form';

interface Props {
  round: Round;
  row: DraftRow;
  onApply: (row: DraftRow) => void;
  onClose: () => void;
}

const STATES = [
  ['unstated', 'Down for a long time'],
  ['down', 'Down'],
  ['up', 'Up'],
] as const;

/** One unit's whole bid, with the limits that this round honours and no others. */
export function LimitsDialog({ round, row, onApply, onClose }: Props): ReactNode {
  const [form, setForm] = useState(() => limitsFormOf(row));
  const bind = binderOf(form, (change) => setForm({ ...form, ...change }));
  const apply = useMutation({ mutationFn: async () => rowOfForm(form, round), onSuccess: onApply });
  const { currency, periods } = round;
  const readMw = (typed: string): ReturnType<typeof readSeries> => readSeries(typed, periods);
  const honoured = honouredFields(round);
  const offers = (field: LimitField): boolean => honoured.includes(field);
  const labelled = (field: LimitField): { label: string } => ({ label: LIMIT_LABELS[field] });
  const units = unitsOfLimits(currency);
  const fields = [
    ...Object.keys(form).filter((name) => name !== 'steps' && name !== 'startCosts'),
    ...rowFieldNames('steps', form.steps),
    ...rowFieldNames('startCosts', form.startCosts),
  ];

  return (
    <Dialog wide title={`Limits and steps of ${row.unit.trim() || 'a unit'}`} onClose={onClose}>
      <Form action={apply} fields={fields}>
        <div className="fields compact">
          <TextField {...bind('unit')} label="Unit" />
          {bidFields(round).map(({ name, label, unit }) => (
            <TextField
              key={name}
              {...bind(name)}
              label={label}
              numberOf={unit}
              inputMode="text"
              placeholder={unit}
            />
          ))}
        </div>
        <CostChart corners={costCurve(form)} currency={currency} />
        {offers('steps') && (
          <RowsField
            {...bind('steps')}
            {...labelled('steps')}
            hint="Each MWh above a step costs that step’s price in place of the energy cost. Prices may not fall."
            noun="step"
            most={LIMITS.steps}
            columns={[
              { key: 'above', label: 'Above', numberOf: 'MW' },
              { key: 'c', label: 'Price', numberOf: `${currency}/MWh` },
            ]}
          />
        )}
        {offers('startCosts') && (
          <RowsField
            {...bind('startCosts')}
            {...labelled('startCosts')}
            hint="A start after at least so many hours down costs this in place of the start-up cost."
            noun="start-up cost"
            most={LIMITS.startCosts}
            columns={[
              { key: 'downHours', label: 'Hours down', numberOf: 'h' },
              { key: 'D', label: 'Cost', numberOf: `${currency} a start` },
            ]}
          />
        )}
        <h3>Limits</h3>
        <p className="hint">
          Leave out any that the unit does not have. A stricter limit than the true one never pays.
        </p>
        <div className="fields compact">
          {NUMBER_LIMITS.filter(offers).map((field) => (
            <TextField
              key={field}
              {...bind(field)}
              {...labelled(field)}
              numberOf={units[field]}
              placeholder={units[field]}
            />
          ))}
        </div>
        {offers('available') && (
          <SeriesField
            {...bind('available')}
            {...labelled('available')}
            read={readMw}
            hint="The most MW in each period, for wind, sun or an outage. Paste a row or a column, or give one value for all."
          />
        )}
        {offers('givesReserve') && <CheckboxField {...bind('givesReserve')} {...labelled('givesReserve')} />}
        {offers('initial') && (
          <>
            <h3>Obligations</h3>
            <p className="hint">
              The auction has to take a unit that must run, must produce or is already up, even where that is
              dear. Your surplus can then be negative.
            </p>
            <CheckboxField {...bind('mustRun')} {...labelled('mustRun')} />
            <SeriesField
              {...bind('mustProduce')}
              {...labelled('mustProduce')}
              read={readMw}
              hint="The least MW in each period."
            />
            <div className="fields compact">
              <SelectField {...bind('initial')} {...labelled('initial')} options={STATES} />
              {form.initial !== 'unstated' && (
                <TextField {...bind('initial.hours')} label="For how many hours" numberOf="h" />
              )}
              {form.initial === 'up' && (
                <TextField {...bind('initial.output')} label="At what output" numberOf="MW" />
              )}
            </div>
          </>
        )}
        <div className="row end action-bar">
          <Button onClick={onClose}>Go back</Button>
          <Button type="submit" tone="primary">
            Put it in the table
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}
