import { answerOf } from '@powergavel/client';
import {
  formatCount,
  type RoundDetail,
  type Statement,
  type StatementFigures,
  type StatementLine,
} from '@powergavel/contracts';
import { useQuery } from '@tanstack/react-query';
import { Printer } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useParams, useSearchParams } from 'react-router';
import { useBalance } from '../api/queries';
import { DownloadButton } from '../files/download-button';
import { useSession } from '../session/context';
import { type Clock, clockOf } from '../text/clock';
import { amount, counted, money, rounded } from '../text/format';
import { Button } from '../ui/button';
import { SelectField } from '../ui/field';
import { Figures } from '../ui/figures';
import { Loaded } from '../ui/loaded';
import { Empty, Section } from '../ui/page';

/** Of one stretch, where the address names one, and otherwise of the whole round. */
export function StatementPage({ round }: { round: RoundDetail }): ReactNode {
  const { api, me } = useSession();
  const { settlementId } = useParams();
  const [search, setSearch] = useSearchParams();
  const isBidder = me.role === 'bidder';
  const query = { bidder: (!isBidder && search.get('bidder')) || undefined };
  const whole = { params: { path: { id: round.id }, query } };
  const stretch = settlementId ? { params: { path: { id: round.id, settlementId }, query } } : undefined;
  const statement = useQuery({
    queryKey: ['statement', round.id, settlementId, query],
    queryFn: () =>
      answerOf(
        stretch
          ? api.GET('/v1/rounds/{id}/settlements/{settlementId}/statement', stretch)
          : api.GET('/v1/rounds/{id}/statement', whole),
      ),
  });
  const names = useBalance(round).data?.bidders.map(({ bidder }) => [bidder, bidder] as const) ?? [];
  return (
    <>
      <div className="row between bottom unprinted">
        {isBidder ? (
          <Link to={`/rounds/${round.id}/settlements`}>All stretches</Link>
        ) : (
          <SelectField
            label="Bidder"
            options={[['', 'All, a page for each'], ...names]}
            value={query.bidder ?? ''}
            onChange={(bidder) => setSearch(bidder ? { bidder } : {})}
          />
        )}
        <div className="row">
          <DownloadButton
            fileName={`statement-${settlementId ?? round.id}.csv`}
            ask={() =>
              stretch
                ? api.GET('/v1/rounds/{id}/settlements/{settlementId}/statement.csv', {
                    ...stretch,
                    parseAs: 'blob',
                  })
                : api.GET('/v1/rounds/{id}/statement.csv', { ...whole, parseAs: 'blob' })
            }
          >
            Download as CSV
          </DownloadButton>
          <Button tone="primary" icon={Printer} onClick={() => print()}>
            Print
          </Button>
        </div>
      </div>
      <Loaded query={statement}>
        {(loaded) =>
          loaded.bidders.length === 0 ? (
            <Empty>There is no statement, since there is no award.</Empty>
          ) : (
            loaded.bidders.map((own) => (
              <Sheet key={own.bidder} round={round} statement={loaded} own={own} isWhole={!stretch} />
            ))
          )
        }
      </Loaded>
    </>
  );
}

interface SheetProps {
  round: RoundDetail;
  statement: Statement;
  own: Statement['bidders'][number];
  isWhole: boolean;
}

function Sheet({
  round,
  statement: { currency, basis, settledPeriods },
  own,
  isWhole,
}: SheetProps): ReactNode {
  const clock = clockOf(round);
  const inMoney = (key: 'payment' | 'charges' | 'amount' | 'balance') => (figures: StatementFigures) =>
    amount(figures[key], currency);
  const columns: [header: string, unit: string, cell: (figures: StatementFigures) => string][] = [
    ['Energy', 'MWh', ({ energy }) => rounded(energy)],
    ['Starts', '', ({ starts }) => formatCount(starts)],
    ['Not delivered', 'MWh', ({ shortEnergy }) => rounded(shortEnergy)],
    ['Payment', currency, inMoney('payment')],
    ['Charges', currency, inMoney('charges')],
    ['Booked', currency, inMoney('amount')],
    ['Balance', currency, inMoney('balance')],
  ];
  const classOf = (header: string): string => (header === 'Balance' ? 'number pinned' : 'number');
  const cells = (figures: StatementFigures): ReactNode =>
    columns.map(([header, , cell]) => (
      <td key={header} className={classOf(header)}>
        {cell(figures)}
      </td>
    ));
  const name = `Statement for ${own.bidder}`;
  return (
    <div className="sheet">
      <Section
        title={name}
        lead={`${round.name}: ${isWhole ? 'the whole round so far' : 'one stretch'}, on the ${basis} basis.`}
      >
        <Figures
          figures={[
            { label: 'Award', value: money(own.award, currency), note: clock.span(0, round.periods) },
            {
              label: 'Settled',
              value: `${formatCount(settledPeriods)} of ${counted(round.periods, 'period')}`,
            },
            {
              label: 'Balance',
              value: money(own.total.balance, currency),
              note: 'All that is booked. A positive amount is owed to the bidder.',
            },
          ]}
        />
        {own.lines.length === 0 ? (
          <Empty>Nothing has been booked yet.</Empty>
        ) : (
          <div className="data-table">
            <div className="scroller" role="group" aria-label={`Lines for ${own.bidder}`} tabIndex={0}>
              <table aria-label={name}>
                <thead>
                  <tr>
                    <th scope="col">Stretch</th>
                    {columns.map(([header, unit]) => (
                      <th key={header} scope="col" className={classOf(header)}>
                        {header} <span className="unit">{unit}</span>
                      </th>
                    ))}
                  </tr>
                </thead>
                <tbody>
                  {own.lines.map((line) => (
                    <tr key={line.settlementId}>
                      <td className="name">
                        <Stretch line={line} clock={clock} />
                      </td>
                      {cells(line)}
                    </tr>
                  ))}
                </tbody>
                {own.lines.length > 1 && (
                  <tfoot>
                    <tr>
                      <th scope="row">In all</th>
                      {cells(own.total)}
                    </tr>
                  </tfoot>
                )}
              </table>
            </div>
          </div>
        )}
        <p className="hint">
          Each MWh that was dispatched and not delivered is charged at the reserve price. Round{' '}
          <code>{round.id}</code>.
        </p>
      </Section>
    </div>
  );
}

function Stretch({
  line: { from, periods, replaces, replacedBy },
  clock,
}: {
  line: StatementLine;
  clock: Clock;
}): ReactNode {
  return (
    <>
      {clock.span(from, from + periods)}
      {replaces && <span className="unit">A correction: the differences</span>}
      {replacedBy && <span className="unit">Corrected later</span>}
    </>
  );
}
