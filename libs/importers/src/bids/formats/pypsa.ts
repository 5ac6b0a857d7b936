import { type BidRole, InputError } from '@powergavel/contracts';
import { quote, throwIfAny } from '../../messages';
import type { Table } from '../../table/table';
import { wordsOf } from '../../table/words';
import { currencyMark } from '../currencies';
import { type BidReadOptions, type DraftBids, draftsOfRows, keptFields } from '../draft';
import { Remarks } from '../remarks';
import { type Header, readSheet } from '../table/bid-sheet';
import { claimsOf, headingOf } from '../table/headers';
import { DEFAULTS, FLAGS, pypsaUnits } from './pypsa-units';

const RENAMED: Partial<Record<BidRole, string>> = {
  c: 'marginal_cost',
  D: 'start_up_cost',
  b: 'stand_by_cost',
  stopCost: 'shut_down_cost',
  minUpHours: 'min_up_time',
  minDownHours: 'min_down_time',
};
const TEXTS = ['carrier', 'type', ...FLAGS];
const MONEY = Object.keys(DEFAULTS).filter((name) => name.includes('cost'));

/** A header as PyPSA spells it. One that was renamed must not leave its attribute at the default. */
function attributeOf(name: string): string {
  const own = wordsOf(name.replace(/[([](MW|p\.?u\.?|\p{Sc})[)\]]/u, '')).join('_');
  const heading = Object.hasOwn(DEFAULTS, own) ? undefined : headingOf(name);
  return (heading && heading.rank === 0 && RENAMED[heading.field]) || own;
}

function checkAttributes(attributes: string[], { names, line }: Header): void {
  const issues = attributes.flatMap((field, index) => {
    if (!Object.hasOwn(DEFAULTS, field)) return [];
    if (attributes.indexOf(field) < index) return [{ line, field, message: 'has two columns' }];
    const heading = headingOf(names[index]);
    const fits =
      !heading || /^(p|ramp)_/.test(field) || (heading.scale?.factor === 1 && !heading.scale.ofCapacity);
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

function isNotSet(text: string, attribute: string): boolean {
  return /^(ramp_|p_init)/.test(attribute) && /^(nan|inf)$/i.test(text);
}

export function pypsaDrafts(table: Table, header: Header, options: BidReadOptions): DraftBids {
  const attributes = header.names.map(attributeOf);
  checkAttributes(attributes, header);
  const indexesOf = (wanted: string[]): Record<string, number> =>
    Object.fromEntries(
      wanted.map((name) => [name, attributes.indexOf(name)]).filter(([, index]) => index !== -1),
    );
  const unit = attributes.findIndex((name) => /^(name|generator|unit)$/.test(name));
  if (unit < 0 && attributes[0] !== '')
    throw new InputError([{ line: header.line, field: 'name', message: 'has no column' }]);
  const [bidder] = claimsOf(header.names.map(headingOf)).get('bidder') ?? [];
  const texts = { ...indexesOf(TEXTS), ...(bidder !== undefined && { bidder }), unit: Math.max(unit, 0) };
  const numbers = indexesOf(Object.keys(DEFAULTS));
  const wanted = { texts, numbers, capacity: 'p_nom', leastCells: attributes.length, money: MONEY };
  const sheet = readSheet(table, header, { ...wanted, isMissing: isNotSet }, options);

  const { periodHours: hours = 1 } = options;
  const kept = keptFields(options);
  const remarks = new Remarks();
  const setting = {
    hours,
    saysCommittable: 'committable' in texts,
    keepsRamps: kept.includes('rampUp'),
    remarks,
  };
  const drafts = draftsOfRows(sheet.rows, (row) => pypsaUnits(row, setting));
  const snapshots = kept.length > 0 ? ` A snapshot was taken as ${hours} h.` : '';
  const priced = Object.values(indexesOf(MONEY)).flatMap(
    (index) => currencyMark(header.names[index], true) ?? [],
  );
  return {
    drafts,
    notes: [
      `Read as a PyPSA generators.csv: pMin is p_min_pu times p_nom.${snapshots} Time series are in other files, and were not read.`,
      ...remarks.notes,
      ...sheet.notes,
    ],
    currencyMarks: [...priced, ...sheet.currencyMarks],
  };
}
