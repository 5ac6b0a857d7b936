import {
  type DemandReadOptions,
  type FileColumns,
  type ImportedDemand,
  InputError,
  type LoadRole,
} from '@powergavel/contracts';
import { fileError, linesOf, listOf, optionError, quote } from '../messages';
import { openSource, type Source } from '../source';
import { headOf, rowsAfter, samplesOf, type Table } from '../table/table';
import { GUESSED_CODE_PAGE, likelyCodePages, looksGarbled } from '../text/decode';
import { jsonDemand } from './json-demand';
import type { Column, Layout } from './layout';
import { onlyLoad } from './load-columns';
import { collectRows, type LoadRows } from './load-rows';
import { isOwnExport } from './own-exports';
import { findShape, type Plan, planReading, type Shape } from './plan-reading';
import { sectionsOf } from './sections';
import { type Series, seriesOf, sumOfZones } from './series';
import { taggedTables } from './tagged-records';
import { countsHours } from './time-columns';
import { unitIn } from './unit-text';
import { unitNotes } from './units';
import { RESERVE_NAME, ZONE_NAME } from './vocabulary';
import { checkNoTotal, chooseZones, findStack, unstackedNotes } from './zones';

/** A sheet of a workbook is a load's if it has times and numbers, or a column that is named for a load. */
function holdsLoad(table: Table): boolean {
  try {
    const { values = [], times } = findShape(table) ?? {};
    return values.some(
      ({ kind, sample, words }) =>
        kind === 'number' && (times?.main ? sample.length > 1 : /^(load|demand)/.test(words)),
    );
  } catch (error) {
    if (error instanceof InputError) return true;
    throw error;
  }
}

/** In a file without times, a blank line is all that a missing value leaves. */
function skippedNotes(
  { titles, header, lastHeaderLine }: Layout,
  skippedLines: number[],
  untimedLines: number[],
): string[] {
  const notes: string[] = [];
  if (titles.length > 0) notes.push(`The titles were skipped: ${linesOf(titles.map(({ line }) => line))}.`);
  if (skippedLines.length > 0)
    notes.push(`Totals, remarks and repeated headers were skipped: ${linesOf(skippedLines)}.`);
  const afterBlank = untimedLines.filter(
    (line, row) => line > (untimedLines[row - 1] ?? (header ? lastHeaderLine : line)) + 1,
  );
  if (afterBlank.length > 0)
    notes.push(
      `A blank before ${linesOf(afterBlank)} was skipped; without times, a missing period cannot be told from it.`,
    );
  return notes;
}

function loadOf(rows: LoadRows, plan: Plan, options: DemandReadOptions): Series {
  const stack = findStack(rows, plan.zones);
  if (!stack && plan.zones.some((zone) => zone !== 'all')) {
    const message = `the file has no column of values, and no zone, named ${quote(plan.zones[0])}`;
    throw new InputError([{ field: options.zone ? 'zone' : 'column', message }]);
  }
  if (!stack) {
    const series = seriesOf(rows, plan, options);
    return { ...series, notes: [...series.notes, ...unstackedNotes(rows)] };
  }
  const { parts, note } = chooseZones(rows, stack, plan.zones);
  const zones = new Map([...parts].map(([name, part]) => [name, seriesOf(part, plan, options)]));
  const sum = sumOfZones(zones);
  if (plan.zones.length < zones.size) checkNoTotal(zones, sum.values);
  return { ...sum, notes: [note, ...sum.notes] };
}

function tableDemand(shape: Shape | undefined, given: DemandReadOptions): ImportedDemand {
  if (!shape) throw fileError('the file holds no rows of numbers');
  const options: DemandReadOptions = isOwnExport(shape.layout)
    ? { ...given, tail: given.tail ?? 'keep', times: given.times ?? 'starts' }
    : given;
  const plan = planReading(shape, options);
  const { layout, times, loads, numbers } = plan;
  const { rows, skippedLines, footnotes } = collectRows(rowsAfter(shape.table, layout.lastHeaderLine), plan);
  // A footnote is only met at the end, so a file whose unit stands there is read once more.
  const captions = footnotes.filter(
    (text) => typeof unitIn(text) === 'object' && !layout.captions.includes(text),
  );
  if (captions.length > 0 && loads.some(({ assumed }) => assumed))
    return tableDemand(
      { ...shape, layout: { ...layout, captions: [...layout.captions, ...captions] } },
      given,
    );
  if (rows.lines.length === 0) throw fileError('the file holds no rows of load');
  const { values, reserve, periodHours, start, notes } = loadOf(rows, plan, options);
  const labels = loads.map(({ column }) => quote(column.label));
  const source = `The load is ${labels.length > 1 ? 'the sum of the columns' : 'the column'} ${listOf(labels, 20)}.`;
  return {
    series: values,
    ...(reserve && { spinningReserve: reserve }),
    periodHours,
    ...(shape.fromMidnight && start),
    notes: [
      ...(shape.notes.length > 0 ? shape.notes : [source]),
      ...loads.flatMap((load) => unitNotes(load.column.label, load, periodHours)),
      ...notes,
      ...(times.notes ?? []),
      ...plan.notes,
      ...numbers.notes,
      ...skippedNotes(layout, skippedLines, times.main ? [] : rows.lines),
    ],
  };
}

/** A misread header may hide a unit, and so may a misread title where the headers state none. */
function checkGuessedEncoding(bytes: Uint8Array, table: Table, shape?: Shape): void {
  const headers = (shape?.values ?? []).filter(({ kind }) => kind !== 'text').map(({ header }) => header);
  const stated = headers.length > 0 && headers.every((header) => typeof unitIn(header) === 'object');
  const others = stated
    ? []
    : headOf(table).filter(({ line }) => line <= (shape?.layout.lastHeaderLine ?? 1) + 1);
  if (![...headers, ...others.flatMap(({ cells }) => cells.map(String))].some(looksGarbled)) return;
  const cause = `the file is not UTF-8, and its headers make no sense in ${GUESSED_CODE_PAGE}; save it as UTF-8, or name its encoding`;
  throw optionError('encoding', cause, likelyCodePages(bytes));
}

function checkNotSpaced(table: Table): void {
  const head = headOf(table);
  const spaced = head.filter(({ cells }) => cells.length === 1 && /\d +-?[\d.,]+$/.test(String(cells[0])));
  if (spaced.length * 2 > head.length)
    throw fileError('the columns seem to be parted by spaces; save the file with commas, semicolons or tabs');
}

/** The file, or where it holds several tables of load, the one that the option `sheet` names. */
async function openLoad(bytes: Uint8Array, options: DemandReadOptions): Promise<Source> {
  const source = await openSource(bytes, options, holdsLoad);
  if (source.kind !== 'table' || !source.table.delimiter) return source;
  const tagged = [...taggedTables(source.table)];
  const sections = tagged.length > 0 ? tagged : [...sectionsOf(source.table)];
  const loads = new Map(sections.length > 1 ? sections.filter(([, table]) => holdsLoad(table)) : []);
  if (loads.size < 2)
    return tagged.length > 0 ? { ...source, table: [...loads.values()].at(0) ?? tagged[0][1] } : source;
  const table = loads.get(options.sheet?.trim().toLowerCase() ?? '');
  if (!table)
    throw optionError(
      'sheet',
      'the file holds several tables, one under another; name one by its first line',
      [...loads.keys()],
    );
  return {
    ...source,
    kind: 'table',
    table,
    notes: [...source.notes, `Only the table from ${options.sheet} was read.`],
  };
}

export async function readDemand(bytes: Uint8Array, options: DemandReadOptions): Promise<ImportedDemand> {
  const source = await openLoad(bytes, options);
  if (source.kind === 'json') return jsonDemand(source.json, options);
  if (source.kind === 'matpower')
    throw fileError('a MATPOWER case has the load of one moment, and no series');
  const shape = findShape(source.table, options);
  if (source.guessedEncoding) {
    checkGuessedEncoding(bytes, source.table, shape);
    source.notes.push(`The file is not UTF-8, and was read as ${GUESSED_CODE_PAGE}.`);
  }
  if (!shape) checkNotSpaced(source.table);
  const demand = tableDemand(shape, options);
  return { ...demand, notes: [...source.notes, ...demand.notes] };
}

function roleOf(column: Column, { times, values }: Shape): LoadRole | undefined {
  const { calendar = [], period, withinHour } = times.parts;
  if (column === period) return countsHours(column) ? 'hour' : 'period';
  if (column === withinHour?.column) return withinHour.first === 0 ? 'minute' : 'period';
  const part = (['year', 'month', 'day'] as const).find((_, at) => calendar[at] === column);
  if (times.all.has(column)) return part ?? 'time';
  if (RESERVE_NAME.test(column.words)) return 'reserve';
  if (onlyLoad(values) === column) return 'load';
  return ZONE_NAME.test(column.words) ? 'zone' : undefined;
}

/** A table's columns, with what each would be taken for. None where a row is a day, whose columns are its periods. */
export async function demandColumns(bytes: Uint8Array, options: DemandReadOptions): Promise<FileColumns> {
  const source = await openLoad(bytes, options);
  const shape = source.kind === 'table' ? findShape(source.table, { layout: options.layout }) : undefined;
  if (!shape || shape.times.parts.periodsInDay) return { columns: [] };
  const rows = headOf(shape.table).filter(({ line }) => line > shape.layout.lastHeaderLine);
  return {
    columns: shape.layout.columns.map((column) => ({
      name: column.label,
      samples: samplesOf(rows, column.index),
      role: roleOf(column, shape),
    })),
  };
}
