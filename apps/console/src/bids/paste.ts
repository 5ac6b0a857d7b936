import Papa from 'papaparse';
import { BLANK_ROW, CELL_NAMES, type CellName, type DraftRow } from './draft';

/** The cells that a spreadsheet put on the clipboard. Nothing where it holds one, which a field takes by itself. */
export function cellsOf(clipboard: string): string[][] | undefined {
  const { data } = Papa.parse<string[]>(clipboard, { delimiter: '\t', skipEmptyLines: 'greedy' });
  return data.flat().length > 1 ? data : undefined;
}

/** Headings may name the columns in any order, so such cells are read as a file is. */
export function hasHeadings([first]: string[][]): boolean {
  return (
    first.length > 1 &&
    first.every((cell) => cell.trim() === '' || /^\s*\p{L}/u.test(cell)) &&
    first.slice(1).some(Boolean)
  );
}

/** Lays cells over the table from one of its cells, down and to the right. Throws where they are too wide. */
export function withCells(
  rows: DraftRow[],
  cells: string[][],
  at: { index: number; name: CellName },
): DraftRow[] {
  const names = CELL_NAMES.slice(CELL_NAMES.indexOf(at.name));
  if (cells.some((line) => line.slice(names.length).some((cell) => cell.trim() !== ''))) {
    throw new Error(
      'Nothing was pasted: the rows have more columns than the table has from this cell on. Paste into the first column, or copy the headings too.',
    );
  }
  const pasted = cells.map((line, offset) => ({
    ...(rows[at.index + offset] ?? BLANK_ROW),
    ...Object.fromEntries(line.slice(0, names.length).map((cell, column) => [names[column], cell.trim()])),
  }));
  return rows.toSpliced(at.index, pasted.length, ...pasted);
}
