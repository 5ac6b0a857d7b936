import { type BidRole, firmKey, type LimitField, mappingText } from '@powergavel/contracts';
import { optionError, quote } from '../../messages';
import { roughNumber } from '../../table/numbers';
import { cellAt, rowsAfter, type Table } from '../../table/table';
import { wordsOf } from '../../table/words';
import { currencyMark } from '../currencies';
import { type BidReadOptions, keptFields } from '../draft';
import type { Header, SheetRow } from './bid-sheet';
import { MEASURE, type TableColumn } from './columns';
import { scaleIn, splitHeader } from './headers';
import { flagOf } from './limit-cells';

interface UnknownColumn {
  header: string;
  /** The header's words before any unit, run together. */
  key: string;
  unit: string;
  /** Its cell in each row of bids. */
  cells: () => string[];
}

interface Context {
  unknown: UnknownColumn[];
  /** A column that was read, unless the user has said what it is. */
  guessed: (field: BidRole) => TableColumn | undefined;
  has: (field: BidRole) => boolean;
  /** A field's value in each row of bids, times its column's factor. */
  numbers: (column: TableColumn) => number[];
  /** For each row, c times pMax. */
  costsAtMost: number[];
  kept: readonly LimitField[];
}

/** Why a column may not be left out unasked, and the roles that it may have. */
interface Doubt {
  cause: string;
  roles?: BidRole[];
}
type Check = (column: UnknownColumn, context: Context) => Doubt | undefined;

const FUEL =
  /^(fuel(cost|price)|brennstoff(kosten|preis)|(co[uû]t|cost[eo]|custo)d?[eiuo]?combust|燃料(費|成本))/;
const HEAT_RATE = /^(avg|average|net|fullload)?heatrate/;
const LATER_PRICE =
  /^((bid|offer)?(price|cost)|marginalcost|mc|preis|prix|precio)(band|block|step|segment)?2(?!\d)|^(band|block|step|segment|tier)2(price|cost)/;
const WARMER_START =
  /^(hot|warm)start(up)?(costs?|price)|^start(up)?costs?(hot|warm)|^(heiß|warm)startkosten/;
const DERATED =
  /^(available|derated|declared|dependable|verfügbare)(capacity|power|mw|leistung)|^(puissance|potencia)disponible/;
const NO_OWNER =
  /manufactur|maker|oem|vendor|builder|contractor|hersteller|fabrica|constructeur|grid|network|netz|[td]so|name|location|address|city|town|site|region|state|area|zone/;
const MAY_BE_OWNER = /^(portfolio|holding|konzern|counterparty|member|entity)(name|id)?$/;
const MAY_BE_SWITCH = /^(included?|used?|selected|participat(es?|ing)|offered|eligible)$/;
const START_FUEL = /^start(up)?(fuel|heat)/;
const UPKEEP = /^(vom|var(iable)?om)(costs?)?(permwh)?$/;

const numbersOf = ({ cells }: UnknownColumn): number[] => cells().map((cell) => roughNumber(cell) || 0);

/** A cost that is mostly under that of the fuel alone leaves the fuel out. */
const fuelApart: Check = (column, { unknown, guessed, numbers }) => {
  const c = guessed('c');
  if (!c || c.own || !FUEL.test(column.key)) return undefined;
  const heat = unknown.find(({ key }) => HEAT_RATE.test(key));
  const isPerHeat =
    /btu|gj/i.test(column.header) || (heat && /price$/.test(column.key) && column.unit === '');
  const isPerMwh = /mwh/i.test(column.header) || (column.unit === '' && column.key.endsWith('cost'));
  if (isPerHeat ? !heat : !isPerMwh) return undefined;
  // A heat rate in the thousands is by the kWh.
  const rates = isPerHeat && heat ? numbersOf(heat).map((rate) => (rate > 100 ? rate / 1e3 : rate)) : [];
  const fuel = numbersOf(column).map((price, row) => price * (rates[row] ?? 1));
  const under = numbers(c).filter((cost, row) => fuel[row] > 0 && cost < 0.9 * fuel[row]);
  if (under.length * 2 <= fuel.filter(Boolean).length) return undefined;
  return {
    cause: `makes the fuel alone cost more than ${quote(c.header)}, which may leave it out; give the whole cost in one column`,
  };
};

const partOfCost: Check = (column, { guessed }) => {
  const whole = START_FUEL.test(column.key)
    ? guessed('D')
    : UPKEEP.test(column.key)
      ? guessed('c')
      : undefined;
  // A marginal or variable cost has upkeep in it by definition.
  if (!whole || whole.own || (whole.field === 'c' && !/energy.?cost/i.test(whole.header))) return undefined;
  return numbersOf(column).some(Boolean)
    ? { cause: `may be a cost on top of ${quote(whole.header)}; give the whole cost in one column` }
    : undefined;
};

const switched: Check = ({ key, cells }, { has }) =>
  !has('inService') && MAY_BE_SWITCH.test(key) && cells().some((cell) => flagOf(cell) === false)
    ? { cause: 'may say which units are offered', roles: ['inService'] }
    : undefined;

const laterPrice: Check = (column, { guessed }) =>
  guessed('c') && LATER_PRICE.test(column.key) && numbersOf(column).some(Boolean)
    ? {
        cause:
          'may be the price of a further block; write blocks in a column "steps", as "above 50 MW: 32.5"',
      }
    : undefined;

const warmerStart: Check = (column, { guessed, has, kept }) =>
  guessed('D') &&
  kept.includes('startCosts') &&
  !has('startCosts') &&
  WARMER_START.test(column.key) &&
  numbersOf(column).some(Boolean)
    ? {
        cause:
          'is a second cost of starting; make the hottest D and write the others in a column "startCosts", as "after 8 h: 3000"',
        roles: ['D'],
      }
    : undefined;

const derated: Check = (column, { guessed, numbers }) => {
  const pMax = guessed('pMax');
  if (!pMax || !DERATED.test(column.key)) return undefined;
  const most = numbers(pMax);
  return column.cells().some((cell, row) => roughNumber(cell) * pMax.scale.factor < most[row])
    ? { cause: `is below ${quote(pMax.header)} for some units, and may be what they offer`, roles: ['pMax'] }
    : undefined;
};

const hourlyMoney: Check = (column, { has, costsAtMost }) => {
  if (has('b') || !currencyMark(column.unit) || !/^h/.test(scaleIn('b', wordsOf(column.unit))?.unit ?? ''))
    return undefined;
  // The cost of an hour at full output has this unit too.
  return numbersOf(column).some((cost, row) => cost > 0 && cost < 0.9 * costsAtMost[row])
    ? { cause: 'is money an hour, and may be the no-load cost', roles: ['b'] }
    : undefined;
};

const rampByUnit: Check = (column, { has, kept }) => {
  if (has('ramp') || !/W ?\//.test(column.unit) || !scaleIn('ramp', wordsOf(column.unit))?.unit)
    return undefined;
  const open = (['rampUp', 'rampDown'] as const).filter((ramp) => kept.includes(ramp) && !has(ramp));
  return open.length > 0 && numbersOf(column).some(Boolean)
    ? { cause: 'has the unit of a ramp', roles: open.length > 1 ? ['ramp', ...open] : open }
    : undefined;
};

const firms: Check = ({ key, cells }, { has }) => {
  if (has('bidder') || NO_OWNER.test(key)) return undefined;
  const names = cells();
  const hasLegalForm = (name: string): boolean =>
    /\s\p{L}\S*$/u.test(name) && firmKey(name) === firmKey(name.replace(/\s\S+$/, ''));
  const distinct = [...new Set(names)].filter((name) => name !== '' && name.length < 100);
  const areFirms = MAY_BE_OWNER.test(key)
    ? distinct.length > 0
    : distinct.filter(hasLegalForm).length * 2 > distinct.length;
  // Where no name comes twice, each unit is its own bidder either way.
  return areFirms && distinct.length < names.length
    ? { cause: 'may say who owns each unit', roles: ['bidder'] }
    : undefined;
};

const mixedMeasures: Check = ({ cells }, { guessed }) => {
  if (guessed('pMax')?.scale.unit !== '') return undefined;
  const measures = new Set(
    cells()
      .filter((cell) => MEASURE.test(cell))
      .map((cell) => cell.toLowerCase()),
  );
  return measures.size > 1
    ? { cause: 'gives the rows different units of power; bring them to one' }
    : undefined;
};

const CHECKS = [
  fuelApart,
  partOfCost,
  switched,
  laterPrice,
  warmerStart,
  derated,
  hourlyMoney,
  rampByUnit,
  firms,
  mixedMeasures,
];
/** The columns of a wider table are not all held in memory. */
const MOST_CHECKED = 300;

/** Refuses to leave out a column that no name explains, where it shows that the bids would be wrong without it. */
export function checkUnknownColumns(
  table: Table,
  header: Header,
  indexes: number[],
  columns: TableColumn[],
  rows: SheetRow[],
  options: BidReadOptions,
): void {
  if (indexes.length === 0) return;
  const lines = new Set(rows.map(({ line }) => line));
  const checked = indexes.filter((index) => header.names[index] !== '').slice(0, MOST_CHECKED);
  const grid: string[][] = [];
  for (const row of rowsAfter(table, header.lastLine))
    if (lines.has(row.line)) grid.push(checked.map((index) => String(cellAt(row, index))));
  const unknown = checked.map((index, at): UnknownColumn => {
    const [name, unit] = splitHeader(header.names[index]);
    return {
      header: header.names[index],
      key: wordsOf(name).join(''),
      unit,
      cells: () => grid.map((row) => row[at]),
    };
  });
  const factorOf = (field: BidRole): number =>
    columns.find((column) => column.field === field)?.scale.factor ?? 1;
  const context: Context = {
    costsAtMost: rows.map(
      ({ values }) => Number(values.c) * factorOf('c') * Number(values.pMax) * factorOf('pMax'),
    ),
    unknown,
    guessed: (field) => columns.find((column) => column.field === field && !column.settled),
    has: (field) =>
      columns.some((column) => column.field === field) ||
      (field === 'bidder' && options.bidder !== undefined),
    numbers: ({ field, scale }) => rows.map(({ values }) => Number(values[field]) * scale.factor),
    kept: keptFields(options),
  };
  for (const column of unknown) {
    const doubt = CHECKS.map((check) => check(column, context)).find(Boolean);
    if (!doubt) continue;
    const choices = [...(doubt.roles ?? []), 'ignore'].map((role) =>
      mappingText({ column: column.header, role }),
    );
    throw optionError('map', `${quote(column.header)} ${doubt.cause}`, choices, header.line);
  }
}
