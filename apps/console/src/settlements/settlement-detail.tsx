import {
  type LedgerLine,
  Money,
  type Round,
  type Settlement,
  type SettlementTotals,
} from '@powergavel/contracts';
import type { ReactNode } from 'react';
import { MODEL_VIEWS } from '../models';
import { useSession } from '../session/context';
import { capitalised, counted, megawattHours, money } from '../text/format';
import { type Column, moneyColumn, nameColumn, pinned } from '../ui/columns';
import { DataTable } from '../ui/data-table';
import { type Figure, Figures } from '../ui/figures';
import { Loading } from '../ui/loaded';
import { Notes, Notice } from '../ui/notice';
import { Empty, Section } from '../ui/page';
import { OutputSection } from './output-section';
import { ProfitSection } from './profit-section';

function totalFigures(totals: SettlementTotals, { currency, model }: Round): Figure[] {
  const { cost, energyCost, noLoadCost, startUpCost, backstopCost, backstopEnergy } = totals;
  return [
    {
      label: 'Cost of supply',
      value: money(cost.mean, currency),
      note: cost.standardError > 0 && `Standard error ${money(cost.standardError, currency)}`,
    },
    { label: 'Of which energy', value: money(energyCost.mean, currency) },
    { label: 'No-load', value: money(noLoadCost.mean, currency) },
    { label: MODEL_VIEWS[model].charge.total, value: money(startUpCost.mean, currency) },
    ...(totals.fallbackCost
      ? [
          {
            label: 'Fallbacks’ part of the energy',
            value: money(totals.fallbackCost.mean, currency),
            note: `For ${megawattHours(totals.fallbackEnergy?.mean ?? 0)}`,
          },
        ]
      : []),
    {
      label: 'Backstop',
      value: money(backstopCost.mean, currency),
      note: `For ${megawattHours(backstopEnergy.mean)}`,
    },
  ];
}

export function SettlementDetail({
  round,
  settlement,
  title,
}: {
  round: Round;
  settlement: Settlement;
  title: string;
}): ReactNode {
  const { result, kind, basis } = settlement;
  if (settlement.status === 'failed') {
    return (
      <Notice tone="bad" title={`${title} failed`}>
        <p className="lines">{settlement.failure}</p>
      </Notice>
    );
  }
  if (!result) return <Loading>{title} is being worked out…</Loading>;
  const demand =
    kind === 'metered' ? 'Metered demand' : `The mean of ${counted(result.paths, 'simulated run')}`;
  const effect = settlement.binding ? 'It is binding.' : 'It is a trial, and books nothing.';
  const discounting =
    round.discount < 1 ? ' Money is discounted to the first period; energy and starts are not.' : '';
  return (
    <>
      <Section
        title={title}
        lead={`${demand} over ${counted(result.periods, 'period')}, on the ${basis} basis.${discounting} ${effect}`}
      >
        {result.totals && <Figures figures={totalFigures(result.totals, round)} />}
        <Notes title="Notes" notes={result.notes} />
      </Section>
      <OutputSection round={round} settlement={settlement} />
      <ProfitSection settlement={settlement} />
      <Ledger
        title={settlement.binding ? 'Ledger' : 'Trial ledger'}
        lines={result.ledger}
        currency={result.currency}
      />
    </>
  );
}

function Ledger({
  title,
  lines,
  currency,
}: {
  title: string;
  lines: LedgerLine[];
  currency: string;
}): ReactNode {
  const isBidder = useSession().me.role === 'bidder';
  const balance = lines.reduce((total, { amount }) => total.plus(amount), new Money(0));
  const columns: Column<LedgerLine>[] = [
    { header: 'Entry', value: ({ entry }) => entry },
    { header: 'Account', value: ({ account }) => account, cell: ({ account }) => capitalised(account) },
    nameColumn('Bidder', ({ bidder }) => bidder ?? ''),
    pinned(moneyColumn('Amount', currency, ({ amount }) => amount)),
  ];
  const balanceNote = isBidder
    ? ''
    : ` Each entry has two lines, and all of them sum to ${money(balance.toFixed(), currency)}.`;
  return (
    <Section title={title} lead={`A positive amount is received, a negative one paid.${balanceNote}`}>
      {lines.length > 0 ? (
        <DataTable name={title} columns={columns} rows={lines} />
      ) : (
        <Empty>You have no line in this ledger.</Empty>
      )}
    </Section>
  );
}
