import { allItems, answerOf } from '@powergavel/client';
import { moneyFormatter } from '../output/format';
import { type Column, renderTable } from '../output/table';
import { connect, type DeskOptions, printJson, type Round } from './connection';

interface RoundsOptions extends DeskOptions {
  status?: Round['status'];
  name?: string;
  limit?: number;
}

const COLUMNS: Column<Round>[] = [
  { title: 'Id', align: 'left', cell: ({ id }) => id },
  { title: 'Name', align: 'left', cell: ({ name }) => name },
  { title: 'Model', align: 'left', cell: ({ model }) => model },
  { title: 'Status', align: 'left', cell: ({ status }) => status },
  {
    title: 'Deadline (UTC)',
    align: 'left',
    cell: ({ closesAt }) => closesAt?.slice(0, 19).replace('T', ' ') ?? '-',
  },
  { title: 'Units\nbid', cell: ({ bidCount }) => String(bidCount) },
];

const WINNINGS: Column<Round>[] = [
  { title: 'Units\nwon', cell: ({ won }) => String(won?.units ?? '-') },
  {
    title: 'Payment',
    cell: ({ won, currency }) => (won ? `${moneyFormatter(currency)(won.payment)} ${currency}` : '-'),
  },
];

export async function listRounds(options: RoundsOptions): Promise<void> {
  const api = connect(options);
  const { status, name, limit } = options;
  const page =
    limit === undefined
      ? {
          items: await allItems((next) =>
            api.GET('/v1/rounds', { params: { query: { status, name, ...next } } }),
          ),
          nextCursor: null,
        }
      : await answerOf(api.GET('/v1/rounds', { params: { query: { status, name, limit } } }));
  if (options.json) return printJson(page);
  const columns = page.items.some(({ won }) => won) ? [...COLUMNS, ...WINNINGS] : COLUMNS;
  console.log(page.items.length > 0 ? renderTable(columns, page.items) : 'No rounds.');
}
