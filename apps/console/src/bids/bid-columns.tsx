import type { BidRevision, BidValues, Round } from '@powergavel/contracts';
import { MODELS } from '../models';
import { exact } from '../text/format';
import { type Column, numberColumn } from '../ui/columns';

interface BidField {
  name: keyof BidValues;
  label: string;
  unit: string;
}

/** A bid's values, as this round's model and currency name them. */
export function bidFields({ model, currency }: Round): BidField[] {
  const { charge } = MODELS[model];
  return [
    { name: 'c', label: 'Energy cost', unit: `${currency}/MWh` },
    { name: 'D', label: charge.label, unit: `${currency} ${charge.per}` },
    { name: 'pMin', label: 'Min output', unit: 'MW' },
    { name: 'pMax', label: 'Max output', unit: 'MW' },
    { name: 'b', label: 'No-load cost', unit: `${currency}/h` },
  ];
}

export function valueColumns(round: Round): Column<BidRevision>[] {
  return bidFields(round).map(({ name, label, unit }) => {
    const column = numberColumn<BidRevision>(label, unit, (bid) => bid[name], exact);
    return {
      ...column,
      cell: (bid) => (bid.sealed ? <span className="muted">Sealed</span> : column.cell?.(bid)),
    };
  });
}

export const REVISION_COLUMN = numberColumn<BidRevision>(
  'Revision',
  undefined,
  ({ revision }) => revision,
  String,
);

export const ACTION_COLUMN: Column<BidRevision> = {
  header: 'Action',
  value: ({ action }) => (action === 'place' ? 'Placed' : 'Withdrawn'),
};
