import { BID_ROLES, type BidRole, InputError, mappingText } from '@powergavel/contracts';
import { unitIn } from '../../demand/unit-text';
import { optionError, quote } from '../../messages';
import { wordsOf } from '../../table/words';
import { currencyMark } from '../currencies';
import type { SheetRow } from './bid-sheet';
import type { TableColumn } from './columns';
import { flagOf, inServiceOf } from './limit-cells';

const MAY_BE_SHARES: BidRole[] = [
  'pMin',
  'ramp',
  'rampUp',
  'rampDown',
  'startLimit',
  'stopLimit',
  'initialOutput',
];
const RAMPS: BidRole[] = ['ramp', 'rampUp', 'rampDown'];
/** A unit of more MW than this has no least output of a fraction of one. Our own names are believed for longer. */
const [SMALL_UNIT, SMALL_UNIT_UNDER_OWN_NAME] = [2, 20];

function ask({ header, field }: TableColumn, cause: string, answers: string[], line?: number): InputError {
  const choices = answers.map((answer) =>
    mappingText(
      Object.hasOwn(BID_ROLES, answer)
        ? { column: header, role: answer }
        : { column: header, role: field, unit: answer },
    ),
  );
  return optionError('map', `${quote(header)} ${cause}`, choices, line);
}

function looksLikeShares({ field, own }: TableColumn, rows: SheetRow[], toMw: number): boolean {
  const given = rows.filter(({ values }) => typeof values[field] === 'number');
  const small = own ? SMALL_UNIT_UNDER_OWN_NAME : SMALL_UNIT;
  // Under a header that is not our own, 1 may be the whole of a unit that cannot turn down.
  const isShare = (value: number): boolean => value % 1 !== 0 || (value === 1 && !own);
  const isFractionOfLargeUnit = ({ values }: SheetRow): boolean =>
    isShare(Number(values[field])) && Number(values.pMax) * toMw > small;
  return given.every(({ values }) => Number(values[field]) <= 1) && given.some(isFractionOfLargeUnit);
}

function checkStates(column: TableColumn, rows: SheetRow[]): void {
  const { field } = column;
  const read = field === 'inService' ? inServiceOf : flagOf;
  const stated = rows.some(({ values }) => field in values);
  const odd = rows.find(({ values, faults }) =>
    field in values
      ? read(String(values[field])) === undefined
      : stated && field === 'inService' && faults.length === 0,
  );
  if (!odd) return;
  const cell = field in odd.values ? quote(String(odd.values[field])) : 'an empty cell';
  const cause = `may say which units are in service, but what ${cell} means is not known; write yes or no in each row, or say what the column is`;
  throw ask(column, cause, ['ignore', 'initialHours'], odd.line);
}

/** As in "5 GW" or "€/kW", where the unit is not that of a column. */
const AMOUNT_OR_RATE = /(\d|\/|\bper) ?[kMG]W/gi;

/** A title, a footnote or a cell that gives another unit of power forbids taking a bare pMax or pMin for MW. */
export function checkUnitElsewhere(columns: TableColumn[], texts: string[]): void {
  const bare = columns.find(
    ({ field, scale, settled }) => /^pM(in|ax)$/.test(field) && scale.unit === '' && !settled,
  );
  if (!bare) return;
  for (const text of new Set(texts)) {
    const unit = unitIn(text.replace(AMOUNT_OR_RATE, ''));
    if (typeof unit !== 'object' || unit.isEnergy || unit.mega === 1) continue;
    const answers = unit.mega === 10 ? ['万kW', 'MW'] : ['kW', 'MW', 'GW'];
    throw ask(
      bare,
      `states no unit, and elsewhere the file speaks of ${unit.name}; mark the column`,
      answers,
    );
  }
}

const PER_KWH = /(\/|\bper|\bpro|\bpar|\bpor) ?(kWh|кВт.?ч|千瓦时)/i;
const MUCH_MONEY =
  /\b(in|en|em) (thousands|millions|tausend|milliers|miles|milhares)\b|\b(thousands?|millions?|tsd|mio|mln|tys)\.? (of )?(\p{Sc}|eur|usd|gbp|dollar|pound|zł)|\b[kTM](\p{Sc}|EUR\b|USD\b|GBP\b)|\p{Sc} ?['’]?000|(тыс|млн)\.? руб|[千万萬][円元]|[천만]원/iu;
/** As in "3 million EUR", which is a sum and scales no column. */
const AMOUNT =
  /(?<![\d.,])(?!(19|20)\d\d\b|1?[,.']?000\b)\d[\d.,]* ?(thousand|million|tsd|mio|mln|tys|тыс|млн|[kTM](?=\p{Sc})|[千万萬천만])/giu;
const PER_UNIT = /\bp\.u\b|\bin pu\b|\bper.unit\b.*\b(base|MVA)\b|\b(base|MVA)\b.*\bper.unit\b/i;

/** Likewise where such a text scales money, or gives power on a base. */
export function checkScaleElsewhere(columns: TableColumn[], texts: string[]): void {
  const says = (pattern: RegExp): boolean =>
    texts.some((text) => pattern.test(text.slice(0, 300).replace(AMOUNT, '')));
  for (const column of columns) {
    const { field, header, scale, settled } = column;
    if (settled || scale.unit !== '' || scale.factor !== 1) continue;
    const doubt = (what: string, answers: string[], remedy = 'mark the column'): InputError =>
      ask(column, `states no unit, and elsewhere the file speaks of ${what}; ${remedy}`, answers);
    if (field === 'c' && says(PER_KWH)) throw doubt('prices per kWh', [...BID_ROLES.c.units]);
    if (/^(D|b|stopCost)$/.test(field) && !currencyMark(header) && says(MUCH_MONEY))
      throw doubt('thousands or millions of money', [BID_ROLES[field].units[0], 'thousands']);
    if (field === 'pMax' && says(PER_UNIT))
      throw doubt('per-unit values', ['MW'], 'multiply them by their base, or mark the column');
  }
}

/** Refuses a column whose header leaves open what its cells mean for a bid. Returns notes on what it lets pass. */
export function checkDoubts(columns: TableColumn[], rows: SheetRow[]): string[] {
  const toMw = columns.find(({ field }) => field === 'pMax')?.scale.factor ?? 1;
  return columns.flatMap((column) => {
    const { field, header, scale, own, settled } = column;
    if (field === 'inService' || field === 'outOfService') checkStates(column, rows);
    if (scale.unit !== '' || !rows.some(({ values }) => field in values)) return [];
    const { units } = BID_ROLES[field];
    if (MAY_BE_SHARES.includes(field) && looksLikeShares(column, rows, toMw))
      throw ask(
        column,
        'states no unit and is nowhere above 1, so it could be a share of pMax as well as MW; mark the column',
        units.filter((unit) => /^(MW|share)/.test(unit)),
      );
    // A mapping with no unit says what a column is, but not that its fractions are MW.
    if (settled) return [];
    if (field === 'count' && rows.some(({ values }) => Number(values.count ?? 1) > 1))
      throw ask(
        column,
        "counts like units, but a row's MW and costs could be those of each unit or their total",
        [...units, 'ignore'],
      );
    if (RAMPS.includes(field) && !/^ramp (up|down)$/.test(wordsOf(header).join(' ')))
      throw ask(column, 'states no unit, and a ramp could be by the hour or the minute', [
        ...units,
        'ignore',
      ]);
    const assumed = RAMPS.includes(field) || (/^min.*Hours$/.test(field) && !/hour/i.test(header));
    return assumed && !own ? [`${quote(header)} states no unit, and was taken as ${units[0]}.`] : [];
  });
}
