import { LOAD_ROLES, type LoadRole } from '@powergavel/contracts';
import { readMap } from '../table/mapping';
import type { Column } from './layout';

/** A header that is known for each role. */
const WORDS: Record<Exclude<LoadRole, 'ignore'>, string> = {
  ...{ load: 'load', reserve: 'reserve', zone: 'zone', time: 'time', end: 'end' },
  ...{ year: 'year', month: 'month', day: 'day', hour: 'hour', minute: 'minute', period: 'period' },
};

/** The columns as the `map` option has them: each that it names reads as if headed by its role, or is gone. */
export function mappedColumns(columns: Column[], map?: string[]): Column[] {
  const mapped = readMap(
    map,
    columns.map(({ label }) => label),
    LOAD_ROLES,
  );
  return columns.map((column, at) => {
    const said = mapped.get(at);
    if (!said) return column;
    if (said.role === 'ignore') return { ...column, said, words: 'ignored', kind: 'empty', sample: [] };
    const utc = /\b(utc|gmt)\b/.test(column.words) && said.role === 'time' ? ' utc' : '';
    return { ...column, said, words: WORDS[said.role] + utc };
  });
}
