import { type ColumnRole, InputError, parseMapping } from '@powergavel/contracts';
import { listOf, quote } from '../messages';
import { wordsOf } from './words';

export interface Mapped<Role> {
  role: Role;
  unit?: string;
}

/** A name for each column that no other has, by which the `map` option finds it. */
export function columnLabels(headers: string[]): string[] {
  const counts = new Map<string, number>();
  for (const header of headers) counts.set(header, (counts.get(header) ?? 0) + 1);
  return headers.map((header, index) => {
    if (header === '') return `column ${index + 1}`;
    return counts.get(header) === 1 ? header : `${header} (column ${index + 1})`;
  });
}

function mapError(message: string): InputError {
  return new InputError([{ field: 'map', message, choices: [] }]);
}

/**
 * Finds a column's index by its label; or else without regard to case and spacing; or else without its unit; or else
 * as "column 3". Gives -1 where a name fits none, or several.
 */
export function columnFinder(labels: string[]): (name: string) => number {
  const loose = (text: string): string => wordsOf(text).join('');
  const spellings = [
    loose,
    (label: string) => loose(label.replace(/[([].*/, '')),
    (_: string, index: number) => `column${index + 1}`,
  ];
  const keyLists = spellings.map((spelling) => labels.map(spelling));
  return (name) => {
    if (labels.includes(name)) return labels.indexOf(name);
    const key = loose(name);
    const keys = keyLists.find((list) => list.includes(key)) ?? [];
    return keys.indexOf(key) === keys.lastIndexOf(key) ? keys.indexOf(key) : -1;
  };
}

/** What the `map` option says of each column, by its index. */
export function readMap<Role extends string>(
  map: string[] = [],
  labels: string[],
  roles: Record<Role, ColumnRole>,
): Map<number, Mapped<Role>> {
  const known = Object.keys(roles) as Role[];
  const mapped = new Map<number, Mapped<Role>>();
  const findColumn = columnFinder(map.length > 0 ? labels : []);
  for (const text of map) {
    const entry = parseMapping(text);
    const role = known.find((name) => name.toLowerCase() === entry?.role.toLowerCase());
    if (!entry || !role)
      throw mapError(
        `${quote(text)} must be COLUMN=ROLE or COLUMN=ROLE:UNIT, with one of the roles ${known.join(', ')}`,
      );
    const index = findColumn(entry.column);
    if (index < 0)
      throw mapError(
        `${quote(entry.column)} is not the name of one column; the columns are ${listOf(labels.map(quote), 40)}`,
      );
    if (mapped.has(index)) throw mapError(`names ${quote(labels[index])} twice`);
    mapped.set(index, { role, unit: entry.unit });
  }
  return mapped;
}

/** How a refusal names the option that settles what a column is. */
export function mapHint(role: string, column = 'COLUMN'): string {
  return `--map ${quote(`${column}=${role}`)}`;
}
