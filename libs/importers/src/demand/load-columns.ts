import { InputError } from '@powergavel/contracts';
import { fileError, optionError, quote } from '../messages';
import { wordsOf } from '../table/words';
import type { Column } from './layout';
import { unitIn } from './units';

const LOAD_WORD = /load|demand|consum|last\b|verbrauch|conso|carga|charge/;
const OTHER_QUANTITY =
  /[%\p{Sc}]|price|preis|\b(cost|lmp|rrp|eur|usd|gbp|temp|temperature|temperatur|humidity|speed|frequency|hz|voltage|flag|status|quality|version|holiday|code|id|ptid|latitude|longitude|dry bulb|dew point)\b|factor/u;
const SUPPLY_WORD = /\b(wind|solar|pv|generation|capacity|flow)\b/;

/**
 * Columns are only ever ruled out, never preferred: in Britain's file the national load is "ND", beside a regional
 * "ENGLAND_WALES_DEMAND".
 */
function canBeLoad({ header, words, kind }: Column): boolean {
  if (OTHER_QUANTITY.test(words) || header.includes('°')) return false;
  if (LOAD_WORD.test(words)) return kind !== 'text' || unitIn(header) !== undefined;
  return kind === 'number' && !SUPPLY_WORD.test(words);
}

function labelsOf(columns: Column[]): string[] {
  return columns.map(({ label }) => label);
}

/** By the whole name; or else without regard to case and spacing; or else without its unit; or else by its words. */
function columnNamed(name: string, columns: Column[], offered: Column[]): Column {
  const words = wordsOf(name).join(' ');
  const tests = [
    (column: Column) => column.label === name.trim(),
    (column: Column) => wordsOf(column.label).join(' ') === words,
    (column: Column) => wordsOf(column.header.replace(/ ?[([][^([]*$/, '')).join(' ') === words,
    (column: Column) => words !== '' && ` ${column.words} `.includes(` ${words} `),
  ];
  const matches = tests.map((test) => columns.filter(test)).find((found) => found.length > 0) ?? [];
  if (matches.length === 1) return matches[0];
  if (matches.length > 1)
    throw optionError('column', `several columns match ${quote(name)}`, labelsOf(matches));
  throw optionError('column', `the file has no column of values named ${quote(name)}`, labelsOf(offered));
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
  if (candidates.length === 1) return candidates;
  if (candidates.length > 1) {
    const cause = 'several columns could be the load (name more than one to sum them)';
    throw optionError('column', cause, labelsOf(candidates));
  }
  if (numeric.length > 0) throw optionError('column', 'no column seems to be a load', labelsOf(numeric));
  // Its cells are not numbers, and reading it will say so line by line.
  const named = columns.find(({ words }) => LOAD_WORD.test(words));
  if (named) return [named];
  throw fileError('no column holds numbers that could be the load');
}
