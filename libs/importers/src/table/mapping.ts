import { type ColumnRole, InputError, parseMapping } from '@powergavel/contracts';
import { listOf, quote } from '../messages';
import { wordsOf } from './words';

export interface Mapped<Role> {
  role: Role;
  unit?: string;
}

/** A name for each column that no other has, by which the `map` option finds it. */
export function columnLabels(headers: string[]): string[] {
  return headers.map((header, index) => {
    if (header === '') return `column ${index + 1}`;
    return headers.indexOf(header) === headers.lastIndexOf(header)
      ? header
      : `${header} (column ${index + 1})`;
  });
}

function mapError(message: string): InputError {
  return new InputError([{ field: 'map', message, choices: [] }]);
}

/** By its label; or else without regard to case and spacing; or else without its unit; or else as "column 3". -1 if none. */
export function findColumn(name: string, labels: string[]): number {
  const loose = (text: string): string => wordsOf(text).join('');
  const tests = [
    (label: string) => label === name,
    (label: string) => loose(label) === loose(name),
    (label: string) => loose(label.replace(/[([].*/, '')) === loose(name),
    (_: string, index: number) => loose(name) === `column${index + 1}`,
  ];
  const found = tests.map((test) => labels.filter(test)).find(({ length }) => length > 0) ?? [];
  return found.length === 1 ? labels.indexOf(found[0]) : -1;
}

/** What the `map` option says of each column, by its index. */
export function readMap<Role extends string>(
  map: string[] = [],
  labels: string[],
  roles: Record<Role, ColumnRole>,
): Map<number, Mapped<Role>> {
  const known = Object.keys(roles) as Role[];
  const mapped = new Map<number, Mapped<Role>>();
  for (const text of map) {
    const entry = parseMapping(text);
    const role = known.find((name) => name.toLowerCase() === entry?.role.toLowerCase());
    if (!entry || !role)
      throw mapError(
        `${quote(text)} must be COLUMN=ROLE or COLUMN=ROLE:UNIT, with one of the roles ${known.join(', ')}`,
      );
    const index = findColumn(entry.column, labels);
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
