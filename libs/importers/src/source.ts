import type { ReadOptions } from '@powergavel/contracts';
import { isMatpowerCase } from './bids/formats/matlab-text';
import { checkSize, fileError, optionError, quote } from './messages';
import { csvTable } from './table/csv';
import type { Table } from './table/table';
import { decodeText } from './text/decode';
import { gunzipped } from './text/gzip';
import { parseJson } from './text/json';

export type Source = { guessedEncoding: boolean; notes: string[] } & (
  { kind: 'json'; json: unknown } | { kind: 'table'; table: Table } | { kind: 'matpower'; text: string }
);

const ZIP_SIGNATURE = 'PK\x03\x04';
const FOREIGN_SIGNATURES = {
  '\xD0\xCF\x11\xE0': 'an old .xls workbook, or one with a password; save it as xlsx or CSV, without one',
  '%PDF': 'a PDF document; export the table as CSV or xlsx',
  '\x1F\x8B': 'compressed with gzip twice; unpack it first',
  MATL: 'a binary MATLAB file; save the case as text, with savecase and a name that ends in .m',
};
/** A CSV header may open with a bracket too, as "[MW]" does. */
const JSON_START = /^\s*(\/[/*].*\s+)?(\{|\[\s*([-\d{["\]]|null|$))/;

/** The sheet that the option names, or the only one that `fits`. */
function chooseSheet(sheets: Map<string, Table>, fits: (table: Table) => boolean, wanted?: string): string {
  const names = [...sheets.keys()];
  if (wanted !== undefined) {
    const name = names.find((sheet) => sheet.trim().toLowerCase() === wanted.trim().toLowerCase());
    if (name === undefined) throw optionError('sheet', `the workbook has no sheet ${quote(wanted)}`, names);
    return name;
  }
  const shown = [...sheets].filter(([, table]) => !table.hidden);
  const fitting = shown.length === 1 ? shown : shown.filter(([, table]) => fits(table));
  if (fitting.length === 1) return fitting[0][0];
  if (fitting.length === 0) throw optionError('sheet', 'no sheet seems to hold the table', names);
  const choices = fitting.map(([name]) => name);
  throw optionError('sheet', 'several sheets could hold the table', choices);
}

async function openWorkbook(
  bytes: Uint8Array,
  fits: (table: Table) => boolean,
  wanted?: string,
): Promise<Source> {
  const { readWorkbook } = await import('./xlsx/workbook');
  const sheets = await readWorkbook(bytes);
  const name = chooseSheet(sheets, fits, wanted);
  const notes = sheets.size > 1 ? [`Only the sheet ${quote(name)} was read.`] : [];
  return { kind: 'table', table: sheets.get(name) as Table, notes, guessedEncoding: false };
}

/** Finds a file's format from its content. `fits` tells which sheet of a workbook is the wanted one. */
export async function openSource(
  file: Uint8Array,
  options: ReadOptions,
  fits: (table: Table) => boolean,
): Promise<Source> {
  checkSize(file.length);
  const bytes = gunzipped(file);
  const signature = String.fromCharCode(...bytes.subarray(0, 4));
  if (signature === ZIP_SIGNATURE) return openWorkbook(bytes, fits, options.sheet);
  for (const [start, kind] of Object.entries(FOREIGN_SIGNATURES)) {
    if (signature.startsWith(start)) throw fileError(`the file is ${kind}`);
  }
  const { text, guessed: guessedEncoding, recognised } = decodeText(bytes, options.encoding);
  const notes = recognised
    ? [`The file is not UTF-8, and was read as ${recognised}, which its words show.`]
    : [];
  const start = text.trimStart().slice(0, 1000);
  if (start === '') throw fileError('the file is empty');
  if (/^<(\?xml|!doctype|html|table)/i.test(start))
    throw fileError('the file is XML or a web page; export the table as CSV or xlsx');
  if (JSON_START.test(start.replace(/^```\w*/, '')))
    return { kind: 'json', json: parseJson(text), notes, guessedEncoding };
  if (isMatpowerCase(text)) return { kind: 'matpower', text, notes, guessedEncoding };
  return { kind: 'table', table: csvTable(text, options.delimiter), notes, guessedEncoding };
}
