import Table from 'cli-table3';

export interface Column<Row> {
  title: string;
  cell(row: Row): string;
  /** Figures line up on the right unless told otherwise. */
  align?: 'left' | 'right';
}

/** cli-table3 takes time in the square of the rows, so a long table is laid out in parts of equal column widths. */
const ROWS_PER_PART = 50;

/** Marks that reverse the direction of text would reorder the figures beside a name. */
function visible(text: string): string {
  return text.replace(
    /[\p{Bidi_Control}\p{Zl}\p{Zp}]/gu,
    (mark) => `\\u{${mark.charCodeAt(0).toString(16)}}`,
  );
}

function layOut(
  rows: string[][],
  colAligns: Table.HorizontalAlignment[],
  head: string[],
  widths?: number[],
): Table.Table {
  const table = new Table({
    head,
    colAligns,
    colWidths: widths ?? [],
    style: { head: [], border: [], compact: true },
  });
  table.push(...rows);
  return table;
}

export function renderTable<Row>(columns: Column<Row>[], rows: Row[]): string {
  const head = columns.map(({ title }) => title);
  const aligns = columns.map(({ align }) => align ?? 'right');
  const cells = rows.map((row) => columns.map((column) => visible(column.cell(row))));
  const parts = Array.from({ length: Math.ceil(cells.length / ROWS_PER_PART) || 1 }, (_, part) =>
    cells.slice(part * ROWS_PER_PART, (part + 1) * ROWS_PER_PART),
  );
  const widths = head.map(() => 0);
  for (const part of parts) {
    const table = layOut(part, aligns, head);
    table.toString();
    table.options.colWidths.forEach((width, column) => (widths[column] = Math.max(widths[column], width!)));
  }
  return parts
    .flatMap((part, k) => {
      const lines = layOut(part, aligns, k === 0 ? head : [], widths)
        .toString()
        .split('\n');
      return lines.slice(k === 0 ? 0 : 1, k === parts.length - 1 ? undefined : -1);
    })
    .join('\n');
}
