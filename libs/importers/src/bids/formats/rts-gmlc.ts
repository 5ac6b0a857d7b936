import type { InputIssue } from '@powergavel/contracts';
import { throwIfAny } from '../../messages';
import { tidy } from '../../table/numbers';
import type { Table } from '../../table/table';
import { wordsOf } from '../../table/words';
import type { CostPoint } from '../cost-curve';
import { currencyMark } from '../currencies';
import { type BidReadOptions, type DraftBid, type DraftBids, draftsOfRows, startFields } from '../draft';
import { NO_CAPACITY, Remarks } from '../remarks';
import { type Header, readSheet, type SheetRow } from '../table/bid-sheet';
import { headingOf } from '../table/headers';

const POINTS = Array.from({ length: 21 }, (_, point) => point);
const WARMTHS = ['Hot', 'Warm', 'Cold'];
const REQUIRED = ['GEN UID', 'PMax MW', 'PMin MW', 'Fuel Price $/MMBTU', 'Output_pct_0', 'HR_avg_0'];
const TEXTS = ['GEN UID', 'Unit Type', 'Fuel'];
const NUMBERS = [
  ...REQUIRED.slice(1),
  ...[
    'Min Down Time Hr',
    'Min Up Time Hr',
    'Ramp Rate MW/Min',
    'Non Fuel Start Cost $',
    'Non Fuel Shutdown Cost $',
    'VOM',
  ],
  ...WARMTHS.flatMap((warmth) => [`Start Time ${warmth} Hr`, `Start Heat ${warmth} MBTU`]),
  ...POINTS.slice(1).flatMap((point) => [`Output_pct_${point}`, `HR_incr_${point}`]),
];
const NOT_THERMAL = /wind|solar|pv\b|csp|hydro\b|\bror\b|storage|battery|sync.?cond/i;
/** No plant turns fuel into power at under 3,412 BTU a kWh, so a rate this small is in MMBTU a MWh. */
const LEAST_BTU_PER_KWH = 100;
/** No fuel costs this many dollars an MMBTU. Test systems give 1,000, so that a rate in BTU/kWh is the price. */
const MOST_FUEL_PRICE = 500;

function isInMmbtu(number: (name: string) => number | undefined, inDollars: boolean): boolean {
  const rate = Math.max(...POINTS.map((point) => number(point === 0 ? 'HR_avg_0' : `HR_incr_${point}`) ?? 0));
  const isStandIn = inDollars && (number('Fuel Price $/MMBTU') ?? 0) > MOST_FUEL_PRICE;
  return rate > 0 && rate < LEAST_BTU_PER_KWH && !isStandIn;
}

/** Without case, spacing or currency; and as the present files spell what the first ones called otherwise. */
function keyOf(header: string): string {
  const mark = currencyMark(header)?.toLowerCase();
  return wordsOf(header)
    .filter((word) => word !== mark && !/[%\p{Sc}]/u.test(word))
    .join('')
    .replace(/^netheatrate0$/, 'hravg0')
    .replace(/^incheatrate(\d+)$/, (_, piece: string) => `hrincr${Number(piece) + 1}`)
    .replace(/^shutdowncost$/, 'nonfuelshutdowncost');
}

export function isRtsHeader(names: string[]): boolean {
  const keys = names.map(keyOf);
  return keys.includes('genuid') && keys.includes('hravg0');
}

/** Fuel at the first point by the average heat rate, and from each point to the next by the incremental one. */
function curveOf(
  number: (name: string) => number | undefined,
  pMax: number,
  toMmbtu: number,
): CostPoint[] | InputIssue {
  const shares = POINTS.map((point) => number(`Output_pct_${point}`));
  const whole = shares.some((share = 0) => share > 1.5) ? 100 : 1;
  const points: CostPoint[] = [];
  let [mw, fuel] = [0, 0];
  for (const point of POINTS) {
    const field = point === 0 ? 'HR_avg_0' : `HR_incr_${point}`;
    const [rate, share] = [number(field), shares[point]];
    if (share === undefined && rate === undefined) break;
    const next = tidy(((share ?? whole) / whole) * pMax);
    if (point > 0 && next <= mw) break;
    if (rate === undefined) return { field, message: 'is required for its point of output' };
    fuel += rate * toMmbtu * (next - mw);
    mw = next;
    points.push({ mw, cost: fuel * (number('Fuel Price $/MMBTU') ?? 0) + (number('VOM') ?? 0) * mw });
  }
  return points;
}

/** A start is hot at first, and warm or cold after the hours that the file gives for those. */
function startsOf(number: (name: string) => number | undefined): { downHours: number; D: number }[] {
  const minDown = number('Min Down Time Hr') ?? 0;
  const starts = WARMTHS.filter((warmth) => number(`Start Heat ${warmth} MBTU`) !== undefined).map(
    (warmth, at) => ({
      downHours: at === 0 ? minDown : Math.max(minDown, number(`Start Time ${warmth} Hr`) ?? 0),
      D: tidy(
        (number(`Start Heat ${warmth} MBTU`) ?? 0) * (number('Fuel Price $/MMBTU') ?? 0) +
          (number('Non Fuel Start Cost $') ?? 0),
      ),
    }),
  );
  const reachable = starts.filter(({ downHours }, at) =>
    starts.slice(at + 1).every((colder) => colder.downHours > downHours),
  );
  return starts.length > 0 ? reachable : [{ downHours: 0, D: number('Non Fuel Start Cost $') ?? 0 }];
}

function draftsOf({ line, values, faults }: SheetRow, inDollars: boolean, remarks: Remarks): DraftBid[] {
  const number = (name: string): number | undefined => values[name] as number | undefined;
  const unit = values.unit === undefined ? undefined : String(values.unit);
  if (faults.length > 0) return [{ line, faults }];
  const renewable = NOT_THERMAL.test(`${values['Unit Type']} ${values.Fuel}`);
  if (renewable || number('PMax MW') === 0) {
    remarks.add(
      renewable
        ? 'Wind, solar, water, storage and condensers were left out, as their output is in other files'
        : NO_CAPACITY,
      unit ?? '',
    );
    return [];
  }
  const missing = REQUIRED.slice(1).filter((name) => number(name) === undefined);
  if (missing.length > 0)
    return [{ line, faults: missing.map((field) => ({ field, message: 'is required' })) }];
  const [pMin, pMax = 0] = [number('PMin MW'), number('PMax MW')];
  const inMmbtu = isInMmbtu(number, inDollars);
  const points = curveOf(number, pMax, inMmbtu ? 1 : 1e-3);
  if (!Array.isArray(points)) return [{ line, faults: [points] }];
  if (inMmbtu) remarks.add('Heat rates too small for BTU/kWh were taken as MMBTU/MWh', unit ?? '');
  const ramp = tidy(60 * (number('Ramp Rate MW/Min') ?? 0)) || undefined;
  const limits = {
    stopCost: number('Non Fuel Shutdown Cost $') || undefined,
    minUpHours: number('Min Up Time Hr') || undefined,
    minDownHours: number('Min Down Time Hr') || undefined,
    rampUp: ramp,
    rampDown: ramp,
  };
  const bidder = values.bidder as string | undefined;
  return [
    {
      line,
      cost: { points },
      values: { bidder, unit, pMin, pMax, ...startFields(startsOf(number)), ...limits },
    },
  ];
}

/** The thermal units of RTS-GMLC's gen.csv, priced from their heat rates and fuel. */
export function rtsDrafts(table: Table, header: Header, options: BidReadOptions): DraftBids {
  const keys = header.names.map(keyOf);
  const indexOf = (name: string): number => keys.indexOf(keyOf(name));
  const lacking = REQUIRED.filter((name) => indexOf(name) < 0);
  throwIfAny(lacking.map((field) => ({ line: header.line, field, message: 'has no column' })));
  const columnsOf = (entries: [string, number][]): Record<string, number> =>
    Object.fromEntries(entries.filter(([, index]) => index >= 0));
  const owner = header.names.findIndex((name) => headingOf(name)?.field === 'bidder');
  const texts = columnsOf([
    ...TEXTS.slice(1).map((name): [string, number] => [name, indexOf(name)]),
    ['unit', indexOf('GEN UID')],
    ['bidder', owner],
  ]);
  const numbers = columnsOf(NUMBERS.map((name) => [name, indexOf(name)]));
  const wanted = {
    texts,
    numbers,
    capacity: 'PMax MW',
    leastCells: keys.length,
    isMissing: (text: string) => /^(n\/?a|nan)$/i.test(text),
  };
  const { rows, notes } = readSheet(table, header, wanted, options);
  const remarks = new Remarks();
  const inDollars = /^(\$|USD)$/.test(currencyMark(header.names[indexOf('Fuel Price $/MMBTU')]) ?? '$');
  const drafts = draftsOfRows(rows, (row) => draftsOf(row, inDollars, remarks));
  const method =
    'costs are heat rates times the fuel price, plus VOM; a start is warm or cold after the hours down in its Start Time';
  return {
    drafts,
    notes: [`Read as an RTS-GMLC gen.csv: ${method}.`, ...remarks.notes, ...notes],
    currencyMarks: Object.values(numbers).flatMap((index) => currencyMark(header.names[index]) ?? []),
  };
}
