import {
  BID_ROLES,
  type BidRole,
  InputError,
  type InputIssue,
  LIMIT_FIELDS,
  type LimitField,
  mappingText,
} from '@powergavel/contracts';
import { listOf, optionError, quote, throwIfAny } from '../../messages';
import { columnLabels, mapHint, readMap } from '../../table/mapping';
import { roughNumber } from '../../table/numbers';
import { cellAt } from '../../table/table';
import { wordsOf } from '../../table/words';
import { currencyMark } from '../currencies';
import { type BidReadOptions, keptFields } from '../draft';
import type { Header } from './bid-sheet';
import { PAIRED_NAMES } from './field-names';
import { claimsOf, type Heading, headingOf, MAPPED, scaleIn, splitHeader } from './headers';
import { flagOf, tellOfService } from './limit-cells';
import { findPolynomial } from './polynomial';
import { type BidColumn, unitChoices, unknownUnitMessage, UNSCALED } from './scales';

export interface TableColumn extends BidColumn {
  index: number;
  own: boolean;
  /** The user, or a known layout, has said what it is. */
  settled: boolean;
}

const REQUIRED: Partial<Record<BidRole, string>> = {
  unit: '"unit" or "name"',
  c: '"c" or "marginal cost"',
  D: '"D", "start-up cost" or "standby charge"',
  pMin: '"pMin" or "minimum output"',
  pMax: '"pMax" or "capacity"',
};
/** The rank of a column that only its cells explain: after any that a header names. */
const BY_CELLS = 9;
/** In euros, dollars or pounds, no start costs this much for each MW. */
const MOST_PER_MW = 1_000;
export const MEASURE = /^[kMG]W$/i;
export const MAY_BE_ZERO: BidRole[] = ['c', 'D', 'pMin'];

/** The limit that a column gives, or part of it. */
export function limitOf(field: BidRole): LimitField | undefined {
  if (field === 'ramp') return 'rampUp';
  return field.startsWith('initial') ? 'initial' : LIMIT_FIELDS.find((limit) => limit === field);
}

/** With no unit given, that in the header's brackets serves. Words there that are no unit must be overruled. */
function mappedHeading(header: string, field: BidRole, unit?: string): Heading {
  if (BID_ROLES[field].units.length === 0) return { field, rank: MAPPED, scale: UNSCALED };
  const known = headingOf(header);
  const scale =
    unit === undefined && known?.field === field
      ? known.scale
      : scaleIn(field, wordsOf(unit ?? splitHeader(header)[1]));
  if (scale || unit === undefined) return { field, rank: MAPPED, scale };
  throw new InputError([
    {
      field: 'map',
      message: `${quote(unit)} is no unit of ${field}; give one of ${unitChoices(field)}`,
      choices: [],
    },
  ]);
}

/** A name that may mean several things means what the cells under it show. */
function byContent(heading: Heading | undefined, cells: string[]): Heading | undefined {
  if (!heading)
    return tellOfService(cells) ? { field: 'inService', rank: BY_CELLS, scale: UNSCALED } : undefined;
  const { field, scale } = heading;
  if (field === 'available' && scale?.unit === '' && cells.every((cell) => flagOf(cell) !== undefined))
    return { field: 'inService', rank: 0, scale };
  if (field === 'unit' && cells.length > 0 && cells.every((cell) => MEASURE.test(cell))) return undefined;
  const numeric = cells.some((cell) => !Number.isNaN(roughNumber(cell)));
  return (field === 'count' || field === 'moduleSize') && !numeric ? undefined : heading;
}

/** Where a layout says per MW and a header says plain money, only the costs' size can tell which is meant. */
function checkPlainStarts(header: string, costs: number[], factor: number, line: number): void {
  const isLarge = costs.some((cost) => cost * factor > MOST_PER_MW);
  if ((isLarge && /^(EUR|USD|GBP|\$)$/.test(currencyMark(header) ?? '')) || !costs.some(Boolean)) return;
  const cause = `${quote(header)} is headed as plain money, but the layout is ASSUME's, whose start costs are per MW`;
  const units = factor === 1e3 ? ['thousands', 'thousands per MW'] : ['each', 'per MW'];
  const choices = units.map((unit) => mappingText({ column: header, role: 'D', unit }));
  throw optionError('map', cause, choices, line);
}

/** What each column is taken for: by the `map` option, by a layout that is known, or by its header. */
export function headingsOf(
  { names, line, sample }: Header,
  map?: string[],
): { headings: (Heading | undefined)[]; notes: string[] } {
  const mapped = readMap(map, columnLabels(names), BID_ROLES);
  const cellsIn = (column: number): string[] =>
    sample.map((row) => String(cellAt(row, column))).filter(Boolean);
  const headings = names.map((name, index) => {
    const said = mapped.get(index);
    return said ? mappedHeading(name, said.role, said.unit) : byContent(headingOf(name), cellsIn(index));
  });
  const notes: string[] = [];
  const settle = (index: number, field: BidRole, unit?: string): void => {
    if (index >= 0 && !mapped.has(index))
      headings[index] = { ...mappedHeading(names[index], field, unit), rank: MAPPED / 2 };
  };

  const numbersIn = (column: number): number[] => sample.map((row) => roughNumber(cellAt(row, column)) || 0);
  const [capacity] = claimsOf(headings).get('pMax') ?? [];
  const open = names.map((name, index) => (mapped.has(index) ? '' : name));
  const priced = [...mapped.values()].some(({ role }) => role === 'c' || role === 'quadratic');
  const pMax = (): number[] =>
    numbersIn(capacity).map((value) => value * (headings[capacity]?.scale?.factor ?? 1));
  const polynomial = priced ? undefined : findPolynomial(open, line, numbersIn, pMax);
  if (polynomial) {
    for (const [field, index] of Object.entries(polynomial.columns)) settle(index, field as BidRole);
    // After a, b and c, a d is one more term.
    settle(names.indexOf('d'), 'ignore');
    notes.push(polynomial.note);
  }

  const keys = names.map((name) => wordsOf(splitHeader(name)[0]).join('_'));
  for (const pair of PAIRED_NAMES.filter((pair) => Object.keys(pair).every((key) => keys.includes(key))))
    for (const [key, field] of Object.entries(pair))
      headings[keys.indexOf(key)] ??= { ...mappedHeading(names[keys.indexOf(key)], field), rank: BY_CELLS };

  const isAssume = keys.some((key) => /^(unit_operator|bidding_eom)$/.test(key));
  if (isAssume && keys.includes('max_power') && keys.includes('min_power')) {
    const [start, least] = [keys.indexOf('cold_start_cost'), keys.indexOf('min_power')];
    if (headings[least]?.scale?.unit === '') settle(least, 'pMin', 'MW');
    const scale = headings[start]?.scale;
    // A unit that the file states outranks the layout's own, but a currency alone is no unit.
    if (scale?.unit === '' && !mapped.has(start) && claimsOf(headings).get('D')?.includes(start)) {
      const isBare = splitHeader(names[start])[1] === '';
      if (isBare) settle(start, 'D', 'per MW');
      else checkPlainStarts(names[start], numbersIn(start), scale.factor, line);
      const otherwise = isBare
        ? `. If these are per start, say ${mapHint('D:each', names[start])}`
        : `, but these are plain money by their header and size, and were not converted`;
      notes.push(`The layout is ASSUME's, whose start costs are per MW${otherwise}.`);
    }
  }
  return { headings, notes };
}

/**
 * The columns to read, and those that nothing explains. A limit that the round cannot honour is not read at all,
 * unless it is in our own terms.
 */
export function columnsOf(
  header: Header,
  options: BidReadOptions,
): { columns: TableColumn[]; unknown: number[]; notes: string[] } {
  const { names, line } = header;
  const { headings, notes } = headingsOf(header, options.map);
  const claims = claimsOf(headings);
  const { zero = [] } = options;
  const odd = zero.find((field) => !MAY_BE_ZERO.includes(field as BidRole) || claims.has(field as BidRole));
  if (odd !== undefined)
    throw new InputError([
      {
        field: 'zero',
        message: `must be one of c, D and pMin that the table has no column for, which ${quote(odd)} is not`,
        choices: [],
      },
    ]);
  const issues: InputIssue[] = Object.entries(REQUIRED)
    .filter(([field]) => !claims.has(field as BidRole) && !zero.includes(field))
    .map(([field, examples]) => {
      const orZero = MAY_BE_ZERO.includes(field as BidRole) ? `, or take it as 0 with --zero ${field}` : '';
      return {
        line,
        field,
        message: `has no column; head one ${examples}, or name it with ${mapHint(field)}${orZero}`,
      };
    });
  const kept = keptFields(options);
  const columns = [...claims].flatMap(([field, indexes]): TableColumn[] => {
    const [index] = indexes;
    const { scale, rank, own = false } = headings[index] as Heading;
    const limit = limitOf(field);
    if (limit && !kept.includes(limit) && !own) return [];
    if (indexes.length > 1) {
      const rivals = listOf(indexes.map((rival) => quote(names[rival])));
      issues.push({
        line,
        field,
        message: `could be any of the columns ${rivals}; rename all but one, or choose with ${mapHint(field)}`,
      });
    } else if (!scale) {
      const hint = `, or say what it is with ${mapHint(`${field}:UNIT`, names[index])}, where UNIT is one of ${unitChoices(field)}`;
      issues.push({ line, field, message: unknownUnitMessage(field, names[index]) + hint });
    }
    return scale ? [{ field, index, header: names[index], scale, own, settled: rank < 0 }] : [];
  });
  throwIfAny(issues);
  const [bidder] = claims.get('bidder') ?? [];
  if ((headings[bidder]?.rank ?? 0) > 1)
    notes.push(`The bidders are those in the column ${quote(names[bidder])}.`);
  if (zero.length > 0) notes.push(`The table has no ${zero.join(' or ')}, which was taken as 0.`);
  const unknown = names.flatMap((_, index) => (headings[index] ? [] : [index]));
  return { columns, unknown, notes };
}
