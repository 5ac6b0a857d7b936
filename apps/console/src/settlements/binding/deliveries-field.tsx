import { type PlanRow, type Round, unitKey } from '@powergavel/contracts';
import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../ui/button';
import { SelectField } from '../../ui/field';
import { MeterImport } from '../meter-import';
import type { Delivery } from './stretch-request';

interface Props {
  round: Round;
  plan: PlanRow[];
  value: Delivery[];
  /** Files are read in the background, so a change is made to the list as it then stands. */
  onChange: (change: (deliveries: Delivery[]) => Delivery[]) => void;
}

export function DeliveriesField({ round, plan, value, onChange }: Props): ReactNode {
  const listed = new Set(value.map(unitKey));
  const others = plan.filter((row) => !listed.has(unitKey(row)));
  const add = (index: string): void => {
    const { bidder, unit } = others[Number(index)];
    onChange((all) => [...all, { bidder, unit }]);
  };
  return (
    <fieldset className="rows-field">
      <legend>What units delivered</legend>
      <p className="hint">
        Each MWh short of a unit’s dispatch is charged to its bidder at the reserve price. A unit with no file
        is taken to have delivered in full.
      </p>
      {value.map((delivery) => {
        const key = unitKey(delivery);
        return (
          <div key={key}>
            <div className="row between">
              <span className="strong">
                {delivery.unit} ({delivery.bidder})
              </span>
              <Button
                tone="quiet"
                icon={Trash2}
                aria-label={`Remove ${delivery.unit}`}
                onClick={() => onChange((all) => all.filter((other) => unitKey(other) !== key))}
              />
            </div>
            <MeterImport
              round={round}
              label={`Choose the file for ${delivery.unit}`}
              onRead={(meter) =>
                onChange((all) => all.map((other) => (unitKey(other) === key ? { ...other, meter } : other)))
              }
            />
          </div>
        );
      })}
      {others.length > 0 && (
        <div className="fields">
          <SelectField
            label="Add a unit’s meter"
            options={[
              ['', 'Choose a unit…'],
              ...others.map(({ unit, bidder }, index) => [String(index), `${unit} (${bidder})`] as const),
            ]}
            value=""
            onChange={add}
          />
        </div>
      )}
    </fieldset>
  );
}
