import { type BidderSettlement, Money, type Round, type StretchPreview } from '@powergavel/contracts';
import { type ReactNode, useEffect, useRef } from 'react';
import { clockOf } from '../../text/clock';
import { counted, megawattHours, money } from '../../text/format';
import { type Column, moneyColumn, nameColumn, numberColumn, pinned } from '../../ui/columns';
import { DataTable } from '../../ui/data-table';
import { Figures } from '../../ui/figures';
import { Notes, Notice } from '../../ui/notice';
import { bookedTo, chargesOf } from '../booked';

export function Preview({
  round,
  preview,
  isCorrection,
}: {
  round: Round;
  preview: StretchPreview;
  isCorrection: boolean;
}): ReactNode {
  const { from, periods, warnings, result, balance } = preview;
  const { currency } = round;
  const top = useRef<HTMLDivElement>(null);
  // The focus starts on the text, so that a second Enter books nothing.
  useEffect(() => top.current?.focus(), []);
  const balances = new Map(balance.bidders.map(({ bidder, amount }) => [bidder, amount]));
  const columns: Column<BidderSettlement>[] = [
    nameColumn('Bidder', ({ bidder }) => bidder),
    numberColumn('Energy', 'MWh', ({ energy }) => energy.mean),
    moneyColumn('Payment', currency, ({ payment }) => payment.mean),
    moneyColumn('Charges', currency, (row) => chargesOf(row, result.ledger)),
    pinned(moneyColumn('New balance', currency, ({ bidder }) => balances.get(bidder) ?? 0)),
  ];
  return (
    <div ref={top} tabIndex={-1} className="stack">
      {warnings.map((warning) => (
        <Notice key={warning} tone="warning" title="Check this before you book it">
          {warning}
        </Notice>
      ))}
      <p>
        {clockOf(round).span(from, from + periods)} ({counted(periods, 'period')}). Nothing is booked yet.
        {isCorrection &&
          ' The figures are the differences that the correction books, later stretches’ included.'}
      </p>
      <Figures
        figures={[
          {
            label: 'You would pay',
            value: money(new Money(bookedTo(result.ledger, 'buyer')).negated().toFixed(), currency),
          },
          { label: 'From the backstop', value: megawattHours(result.totals.backstopEnergy.mean) },
        ]}
      />
      <DataTable name="What would be booked" columns={columns} rows={result.bidders} />
      <Notes title="Notes" notes={result.notes.filter((note) => !warnings.includes(note))} />
    </div>
  );
}
