import { InputError, type ReadOptions } from '@powergavel/contracts';
import { quote, throwIfAny } from '../messages';
import { tidy } from '../table/numbers';
import type { Table } from '../table/table';
import { wordsOf } from '../table/words';
import { approximationNotes, type CostPoint, linearCost } from './approximations';
import { type Header, readSheet, type SheetRow } from './bid-sheet';
import { checkUnitCount, type DraftBid, type DraftBids } from './check-bids';
import { type Field, headingOf } from './headers';

/** PyPSA leaves out a column, or a cell, that holds its default. */
const DEFAULTS = {
  p_nom: 0,
  p_min_pu: 0,
  p_max_pu: 1,
  marginal_cost: 0,
  marginal_cost_quadratic: 0,
  start_up_cost: 0,
  shut_down_cost: 0,
  stand_by_cost: 0,
  sign: 1,
};
const RENAMED: Partial<Record<Field, string>> = {
  bidder: 'bidder',
  c: 'marginal_cost',
  D: 'start_up_cost',
  b: 'stand_by_cost',
};
const TEXTS = ['carrier', 'type', 'active', 'committable', 'p_nom_extendable'];
const WEATHER = /wind|solar|photovolt|\b(pv|csp|ror)\b|run.of.river|hydro(?!gen)|wave|tidal|marine/i;

interface Generator extends Readonly<typeof DEFAULTS> {
  name: string;
  row: SheetRow;
}

/** A header as PyPSA spells it. One that was renamed must not leave its attribute at the default. */
function attributeOf(name: string): string {
  const own = wordsOf(name.replace(/[([](MW|p\.?u\.?|\p{Sc})[)\]]/u, '')).join('_');
  const heading = Object.hasOwn(DEFAULTS, own) ? undefined : headingOf(name);
  return (heading && (!heading.loose || heading.field === 'bidder') && RENAMED[heading.field]) || own;
}

function checkAttributes(attributes: string[], { names, line }: Header): void {
  const issues = attributes.flatMap((field, index) => {
    if (!Object.hasOwn(DEFAULTS, field)) return [];
    if (attributes.indexOf(field) < index) return [{ line, field, message: 'has two columns' }];
    const heading = headingOf(names[index]);
    const fits =
      !heading || field.startsWith('p_') || (heading.scale?.factor === 1 && !heading.scale.ofCapacity);
    return fits
      ? []
      : [{ line, field, message: `must be in PyPSA's own unit, which ${quote(names[index])} is not` }];
  });
  throwIfAny(issues);
}

/** A table with p_nom and a column in MW for pMin or pMax is somebody's own, and is read as such. */
export function isPypsaHeader(names: string[]): boolean {
  const ownLimits = names.some((name) => {
    const heading = headingOf(name);
    return (heading?.field === 'pMin' || heading?.field === 'pMax') && !/nom|p\.?u\b/i.test(name);
  });
  return names.map(attributeOf).includes('p_nom') && !ownLimits;
}

function isSet(unit: Generator, flag: string, value: boolean): boolean {
  return (value ? /^(true|1)$/i : /^(false|0)$/i).test(String(unit.row.values[flag]));
}

function reasonToLeaveOut(unit: Generator): 'inactive' | 'consumer' | 'no capacity' | undefined {
  if (unit.row.faults.length > 0) return undefined;
  if (isSet(unit, 'active', false)) return 'inactive';
  if (unit.sign < 0) return 'consumer';
  return unit.p_nom * unit.p_max_pu === 0 ? 'no capacity' : undefined;
}

function draftOf(unit: Generator): DraftBid {
  const { line, faults, values } = unit.row;
  if (faults.length > 0) return { line, faults };
  const pMin = tidy(Math.max(0, unit.p_min_pu) * unit.p_nom);
  const pMax = tidy(unit.p_max_pu * unit.p_nom);
  const pointAt = (mw: number): CostPoint => ({
    mw,
    cost: unit.stand_by_cost + unit.marginal_cost * mw + unit.marginal_cost_quadratic * mw * mw,
  });
  const { c, b } =
    unit.marginal_cost_quadratic === 0
      ? { c: unit.marginal_cost, b: unit.stand_by_cost }
      : linearCost(pointAt(pMin), pointAt(pMax));
  return {
    line,
    values: {
      ...('bidder' in values && { bidder: values.bidder }),
      unit: values.unit,
      c,
      D: unit.start_up_cost,
      pMin,
      pMax,
      b,
    },
  };
}

function notesOn(generators: Generator[], offered: Generator[]): string[] {
  const lacks = (attribute: string) => (unit: Generator) => !(attribute in unit.row.values);
  const leftOutAs = (reason: string) => (unit: Generator) => reasonToLeaveOut(unit) === reason;
  return [
    'Read as a PyPSA generators.csv: pMin is p_min_pu times p_nom. Ramp limits, minimum up and down times, buses and time series were dropped.',
    ...approximationNotes(generators, [
      ['Units of no capacity were left out', leftOutAs('no capacity')],
      ['Units that are not active were left out', leftOutAs('inactive')],
      ['Units with a negative sign consume, and were left out', leftOutAs('consumer')],
    ]),
    ...approximationNotes(offered, [
      [
        'Weather-dependent units were taken as firm',
        ({ name, row }) => WEATHER.test(`${row.values.carrier ?? name} ${row.values.type}`),
      ],
      ["A missing marginal_cost was taken as 0, PyPSA's default", lacks('marginal_cost')],
      ["A missing start_up_cost was taken as 0, PyPSA's default", lacks('start_up_cost')],
      ['A quadratic cost curve was made linear', (unit) => unit.marginal_cost_quadratic !== 0],
      ['The shut-down cost was dropped', (unit) => unit.shut_down_cost !== 0],
      ['pMax is p_max_pu times p_nom', (unit) => unit.p_max_pu !== 1],
      ['A negative p_min_pu was taken as 0', (unit) => unit.p_min_pu < 0],
      ['Extendable units were taken at their present p_nom', (unit) => isSet(unit, 'p_nom_extendable', true)],
      [
        'Units that are not committable can be started and stopped here, at their stated costs',
        (unit) =>
          !isSet(unit, 'committable', true) && unit.p_min_pu + unit.start_up_cost + unit.stand_by_cost > 0,
      ],
    ]),
  ];
}

export function pypsaDrafts(table: Table, header: Header, options: ReadOptions): DraftBids {
  const attributes = header.names.map(attributeOf);
  checkAttributes(attributes, header);
  const indexesOf = (wanted: string[]): Record<string, number> =>
    Object.fromEntries(
      wanted.map((name) => [name, attributes.indexOf(name)]).filter(([, index]) => index !== -1),
    );
  const unit = attributes.findIndex((name) => /^(name|generator|unit)$/.test(name));
  if (unit < 0 && attributes[0] !== '')
    throw new InputError([{ line: header.line, field: 'name', message: 'has no column' }]);
  const texts = { ...indexesOf([...TEXTS, 'bidder']), unit: Math.max(unit, 0) };
  const numbers = indexesOf(Object.keys(DEFAULTS));
  const { rows, notes } = readSheet(
    table,
    header,
    { texts, numbers, capacity: 'p_nom', leastCells: attributes.length },
    options,
  );

  const generators = rows.map((row): Generator => ({
    ...DEFAULTS,
    ...row.values,
    name: String(row.values.unit ?? ''),
    row,
  }));
  const offered = generators.filter((generator) => reasonToLeaveOut(generator) === undefined);
  checkUnitCount(offered.length);
  return { drafts: offered.map(draftOf), notes: [...notesOn(generators, offered), ...notes] };
}
