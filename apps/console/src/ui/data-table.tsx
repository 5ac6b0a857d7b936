import { ArrowDown, ArrowUp, ChevronsUpDown, Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { PagedList } from '../api/queries';
import { saveFile } from '../files/save';
import { counted } from '../text/format';
import { Button } from './button';
import type { Column } from './columns';
import { Loaded } from './loaded';
import { Empty } from './page';
import { Pager, usePaging } from './pager';
import { headingOf, rowsToCsv, searchRows, sortRows } from './table-rows';

interface TableProps<Row> {
  /** Names the table for a screen reader, and its export. */
  name: string;
  columns: Column<Row>[];
  pageSize?: number;
}

interface Order {
  header: string;
  descending: boolean;
}

function classOf<Row>({ value, kind, pinned }: Column<Row>): string {
  return [value ? kind : 'controls', pinned && 'pinned'].filter(Boolean).join(' ');
}

/** Sorts by any column, finds rows by name, turns pages, and exports every row found. */
export function DataTable<Row>(props: TableProps<Row> & { rows: Row[]; searchable?: boolean }): ReactNode {
  const { name, columns, rows, pageSize = 10, searchable = rows.length > pageSize } = props;
  const [order, setOrder] = useState<Order>();
  const [search, setSearch] = useState('');
  const found = searchRows(rows, columns, searchable ? search : '');
  const sortedBy = columns.find(({ header }) => header === order?.header);
  const sorted = order && sortedBy ? sortRows(found, sortedBy, order.descending) : found;
  const paging = usePaging(sorted, pageSize);

  const sortBy = (header: string): void => {
    setOrder({ header, descending: order?.header === header && !order.descending });
    paging.show(0);
  };
  const find = (text: string): void => {
    setSearch(text);
    paging.show(0);
  };
  const exportRows = (): void =>
    saveFile(new Blob([rowsToCsv(sorted, columns)]), `${name.toLowerCase()}.csv`);

  return (
    <div className="data-table">
      {searchable && (
        <input
          type="search"
          placeholder="Find by name"
          aria-label={`Find in ${name}`}
          value={search}
          onChange={({ target }) => find(target.value)}
        />
      )}
      <div className="scroller" role="group" aria-label={name} tabIndex={0}>
        <table
          aria-label={name}
          className={columns.some(({ value }) => !value) ? 'with-controls' : undefined}
        >
          <thead>
            <tr>
              {columns.map((column, place) => (
                <Header key={place} column={column} order={order} onSort={() => sortBy(column.header)} />
              ))}
            </tr>
          </thead>
          <tbody>
            {paging.shown.map((row, index) => (
              <tr key={index}>
                {columns.map((column, place) => (
                  <td key={place} className={classOf(column)} data-label={headingOf(column)}>
                    {(column.cell ?? column.value)?.(row)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {sorted.length === 0 && <Empty>No row has that name.</Empty>}
      <div className="row between">
        <Button tone="quiet" icon={Download} aria-label={`Export CSV of ${name}`} onClick={exportRows}>
          Export CSV
        </Button>
        <Pager paging={paging} noun="rows" />
      </div>
    </div>
  );
}

function Header<Row>({
  column,
  order,
  onSort,
}: {
  column: Column<Row>;
  order?: Order;
  onSort: () => void;
}): ReactNode {
  if (!column.value) {
    return (
      <th scope="col">
        <span className="visually-hidden">{column.header}</span>
      </th>
    );
  }
  const direction = order?.header !== column.header ? 'none' : order.descending ? 'descending' : 'ascending';
  const Icon = { none: ChevronsUpDown, ascending: ArrowUp, descending: ArrowDown }[direction];
  return (
    <th scope="col" className={classOf(column)} aria-sort={direction}>
      <button type="button" onClick={onSort}>
        <span>
          {column.header} {column.unit && <span className="unit">{column.unit}</span>}
        </span>
        <Icon size={13} />
      </button>
    </th>
  );
}

/** A table over a list that the server hands out a part at a time. */
export function PagedTable<Row>({
  list,
  empty,
  ...table
}: TableProps<Row> & { list: PagedList<Row>; empty: string }): ReactNode {
  return (
    <Loaded query={list}>
      {(rows) => (
        <>
          {rows.length === 0 ? (
            <Empty>{empty}</Empty>
          ) : (
            <DataTable pageSize={25} {...table} rows={rows} searchable={false} />
          )}
          {list.hasNextPage && (
            <div className="row between">
              <p className="muted">
                There are more. Sorting and export cover the {counted(rows.length, 'row')} loaded.
              </p>
              <Button busy={list.isFetchingNextPage} onClick={() => list.fetchNextPage()}>
                Load more
              </Button>
            </div>
          )}
        </>
      )}
    </Loaded>
  );
}
