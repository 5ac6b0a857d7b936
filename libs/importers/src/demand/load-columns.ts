import { InputError } from '@powergavel/contracts';
import { fileError, optionError, quote } from '../messages';
import { wordsOf } from '../table/words';
import type { Column } from './layout';
import { namesPeriod } from './period-labels';
import { unitIn } from './unit-text';
import { LOAD_WORD, NO_LOAD_WORD, RESERVE_NAME, RESERVE_WORD, ZONE_NAME } from './vocabulary';

const OTHER_QUANTITY =
  /[%\p{Sc}]|price|preis|\b(cost|lmp|rrp|eur|usd|gbp|temp|temperature|temperatur|humidity|speed|frequency|hz|voltage|flag|status|quality|version|holiday|code|id|ptid|latitude|longitude|dry bulb|dew point)\b|factor/u;
const SUPPLY_WORD = /\b(wind|solar|pv|generation|capacity|flow)\b/;

/** Words, or a few whole numbers over and over. */
export function isLabel({ kind, sample }: Column): boolean {
  return (
    kind === 'text' ||
    (sample.every((cell) => /^\d+$/.test(String(cell))) && new Set(sample).size * 2 <= sample.length)
  );
}

/**
 * Columns are only ever ruled out, never preferred: in Britain's file the national load is "ND", beside a regional
 * "ENGLAND_WALES_DEMAND".
 */
function canBeLoad(column: Column): boolean {
  const { header, words, kind } = column;
  if (OTHER_QUANTITY.test(words) || header.includes('°') || RESERVE_NAME.test(words)) return false;
  if (ZONE_NAME.test(words) && isLabel(column)) return false;
  if (LOAD_WORD.test(words)) return kind !== 'text' || unitIn(header) !== undefined;
  return kind === 'number' && !SUPPLY_WORD.test(words);
}

/** The one column that can be the load, if there is just one. */
export function onlyLoad(columns: Column[]): Column | undefined {
  const [first, ...others] = columns.filter(canBeLoad);
  if (!first || others.length > 0) return undefined;
  return LOAD_WORD.test(first.words) || !NO_LOAD_WORD.test(first.words) ? first : undefined;
}

function labelsOf(columns: Column[]): string[] {
  return columns.map(({ label }) => label);
}

/** By the whole name; or else without regard to case and spacing; or else without its unit; or else by its words. */
export function columnsNamed(name: string, columns: Column[]): Column[] {
  const words = wordsOf(name).join(' ');
  const tests = [
    (column: Column) => column.label === name.trim(),
    (column: Column) => wordsOf(column.label).join(' ') === words,
    (column: Column) => wordsOf(column.header.replace(/ ?[([][^([]*$/, '')).join(' ') === words,
    (column: Column) => words !== '' && ` ${column.words} `.includes(` ${words} `),
  ];
  return tests.map((test) => columns.filter(test)).find((found) => found.length > 0) ?? [];
}

function columnNamed(name: string, columns: Column[], offered: Column[], option = 'column'): Column {
  const matches = columnsNamed(name, columns);
  if (matches.length === 1) return matches[0];
  if (matches.length > 1)
    throw optionError(option, `several columns match ${quote(name)}`, labelsOf(matches));
  throw optionError(option, `the file has no column of values named ${quote(name)}`, labelsOf(offered));
}

/** The columns that `names` asks for, or else the only one that can be the load. `columns` tell no time. */
export function chooseLoadColumns(columns: Column[], names: string[] = []): Column[] {
  const candidates = columns.filter(canBeLoad);
  const numeric = columns.filter((column) => column.kind === 'number' || candidates.includes(column));
  if (names.length > 0 && numeric.length > 0) {
    const chosen = names.map((name) => columnNamed(name, columns, numeric));
    const twice = chosen.find((column, index) => chosen.indexOf(column) !== index);
    if (twice) throw new InputError([{ field: 'column', message: `names ${quote(twice.label)} twice` }]);
    return chosen;
  }
  const only = onlyLoad(columns);
  if (only) return [only];
  // A settlement's path, as this product exports it.
  if (columns[0]?.header === 'demand' && columns[1]?.header === 'backstop') return [columns[0]];
  if (candidates.filter(({ header }) => namesPeriod(header)).length > Math.max(3, candidates.length / 2))
    throw fileError(
      'the columns seem to be times of day, but make no whole day; a day to a row needs all 24 hours, 48 half-hours or 96 quarters',
    );
  if (candidates.length > 1) {
    const cause = 'several columns could be the load (name more than one to sum them)';
    throw optionError('column', cause, labelsOf(candidates));
  }
  const empty = columns.find(({ kind, header }) => kind === 'empty' && typeof unitIn(header) === 'object');
  if (numeric.length > 0) {
    const cause = `no column seems to be a load${empty ? `, as ${quote(empty.label)} begins empty` : ''}`;
    throw optionError('column', cause, labelsOf(numeric));
  }
  // Its cells are not numbers, and reading it will say so line by line.
  const named = columns.find(({ words }) => LOAD_WORD.test(words));
  if (named) return [named];
  throw fileError('no column holds numbers that could be the load');
}

/** The column that `name` asks for, or else the only one that is headed as a spinning reserve. */
export function chooseReserveColumn(columns: Column[], name?: string): Column | undefined {
  const numeric = columns.filter(({ kind }) => kind === 'number');
  if (name !== undefined) return columnNamed(name, columns, numeric, 'reserveColumn');
  const headed = numeric.filter(({ words }) => RESERVE_NAME.test(words));
  return headed.length === 1 ? headed[0] : undefined;
}

/** Columns that may hold a reserve, and were not read as one. */
export function otherReserveColumns(columns: Column[]): Column[] {
  return columns.filter(({ kind, words }) => kind === 'number' && RESERVE_WORD.test(words));
}
