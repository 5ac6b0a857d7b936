import { formatCount } from '@powergavel/contracts';
import type { ReactNode } from 'react';
import { counted, money, percent, price } from '../text/format';
import { type Column, moneyColumn, nameColumn } from '../ui/columns';
import { DataTable } from '../ui/data-table';
import { Notice } from '../ui/notice';
import { Disclosure } from '../ui/page';
import type { ResultProps } from './result-props';

const NAMES_LISTED = 5;

function listNames(all: string[]): string {
  const names = all.slice(0, NAMES_LISTED);
  const others = all.length - names.length;
  return new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(
    others > 0 ? [...names, `any of ${formatCount(others)} more`] : names,
  );
}

/** Which bidders could not be done without, and how much of the bill the reserve price therefore set. */
export function ReservePriceNotice({ round, outcome }: Omit<ResultProps, 'terms'>): ReactNode {
  const { awards, currency, reservePriceEffect: effect } = outcome;
  const pivotal = awards.filter((award) => award.pivotal).map(({ bidder }) => bidder);
  if (pivotal.length === 0) return null;
  const columns: Column<{ bidder: string; amount: number }>[] = [
    nameColumn('Bidder', ({ bidder }) => bidder),
    moneyColumn('Set by the reserve price', currency, ({ amount }) => amount),
  ];
  return (
    <Notice
      tone="warning"
      title={`The reserve price sets the reward of ${counted(pivotal.length, 'bidder')}`}
    >
      <p>
        Without {listNames(pivotal)}, more would be bought from the backstop: the supplier of last resort,
        which charges {price(round.reservePrice, currency)}.{' '}
        {effect &&
          `That price set ${percent(effect.share)} of the bill, ${money(effect.inPayments, currency)} of it in payments to bidders. `}
        A fallback, or more capacity on offer, would bring such a reward down.
      </p>
      {effect && effect.bidders.length > 1 && (
        <Disclosure summary="By bidder">
          <DataTable name="Set by the reserve price" columns={columns} rows={effect.bidders} />
        </Disclosure>
      )}
    </Notice>
  );
}
