import { bidHeader, type BidRevision, LIMIT_FIELDS, limitText, type Round } from '@powergavel/contracts';
import type { ReactNode } from 'react';
import { MODEL_VIEWS } from '../models';
import { counted, exact } from '../text/format';
import { type Column, numberColumn } from '../ui/columns';
import type { CellName } from './draft';
import { describeLimits, limitsOf } from './limits/limits';

interface BidField {
  name: Exclude<CellName, 'unit'>;
  label: string;
  unit: string;
}

/** A bid's values, as this round's model and currency name them. */
export function bidFields({ model, currency }: Round): BidField[] {
  const { charge } = MODEL_VIEWS[model];
  return [
    { name: 'c', label: 'Energy cost', unit: `${currency}/MWh` },
    { name: 'D', label: charge.label, unit: `${currency} ${charge.per}` },
    { name: 'pMin', label: 'Min output', unit: 'MW' },
    { name: 'pMax', label: 'Max output', unit: 'MW' },
    { name: 'b', label: 'No-load cost', unit: `${currency}/h` },
  ];
}

/** A column for the limits too, where any of these bids states one. */
export function valueColumns(round: Round, bids: BidRevision[] = []): Column<BidRevision>[] {
  const linesOf = (bid: BidRevision): string[] => describeLimits(bid, round.currency);
  const limits: Column<BidRevision> = {
    header: 'Limits',
    value: (bid) => linesOf(bid).join('. '),
    cell: (bid) => <LimitList lines={linesOf(bid)} />,
    exported: LIMIT_FIELDS.filter((field) => bids.some((bid) => bid[field] !== undefined)).map((field) => ({
      header: bidHeader(field, round.currency),
      value: (bid) => limitText(bid, field),
    })),
  };
  return [...numberColumns(round), ...(bids.some((bid) => limitsOf(bid)) ? [limits] : [])];
}

function LimitList({ lines }: { lines: string[] }): ReactNode {
  if (lines.length === 0) return null;
  return (
    <details className="limit-list">
      <summary>{counted(lines.length, 'limit')}</summary>
      {lines.map((line) => (
        <p key={line}>{line}</p>
      ))}
    </details>
  );
}

function numberColumns(round: Round): Column<BidRevision>[] {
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
