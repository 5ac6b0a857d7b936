import { type BidRole, InputError } from '@powergavel/contracts';
import { optionError, quote } from '../../messages';
import { mapHint } from '../../table/mapping';
import { wordsOf } from '../../table/words';
import { currencyMark } from '../currencies';
import { splitHeader } from './headers';

/** The names of a quadratic's three terms, in an order that may run from the constant up or from the square down. */
const TRIPLES = [
  ['a', 'b', 'c'],
  ['alpha', 'beta', 'gamma'],
  ['α', 'β', 'γ'],
];
const BESIDE_A_TERM = /^(cost|costs|fuel|coef|coeff|coefficient|term|gen|i|g)$/;
const SQUARED = /mwh? ?\)? ?\^? ?2/i;
/** At full output, no real unit's square term is this many times its linear one. */
const MOST_CURVATURE = 50;

export interface Polynomial {
  /** The index of the column of each term. */
  columns: Record<Extract<BidRole, 'b' | 'c' | 'quadratic'>, number>;
  note: string;
}

function stemOf(header: string): string {
  return wordsOf(splitHeader(header)[0])
    .filter((word) => !BESIDE_A_TERM.test(word))
    .join('')
    .replace(/^([abc])i$/, '$1');
}

/** Whether the sizes fit `square` as the term of P², `linear` as that of P, and `constant`. */
function fits([constant, linear, square]: number[][], pMax: number[]): boolean {
  const mostly = (test: (value: number, row: number) => boolean): boolean =>
    constant.filter(test).length * 2 > constant.length;
  const slight = square.every(
    (term, row) => Math.abs(term) < 1 && Math.abs(term) * pMax[row] <= MOST_CURVATURE * Math.abs(linear[row]),
  );
  return slight && mostly((term, row) => term === 0 || term >= linear[row]);
}

/**
 * The columns of a cost a·P² + b·P + c, where a table has them. Books differ on which letter is which, so their
 * numbers, their units or else their sizes must tell. `numbersIn` gives a column's values.
 */
export function findPolynomial(
  names: string[],
  line: number,
  numbersIn: (column: number) => number[],
  pMax: () => number[],
): Polynomial | undefined {
  const stems = names.map(stemOf);
  const columnsOf = (terms: string[]): number[] | undefined =>
    terms.every((term) => stems.includes(term)) ? terms.map((term) => stems.indexOf(term)) : undefined;
  const numbered = ['c', 'a', '']
    .map((letter) => columnsOf([0, 1, 2].map((power) => `${letter}${power}`)))
    .find(Boolean);
  const lettered = TRIPLES.map(columnsOf).find(Boolean);
  const result = ([b, c, quadratic]: number[], reason: string): Polynomial => ({
    columns: { b, c, quadratic },
    note: `The cost was read as the quadratic ${quote(names[quadratic])}·P² + ${quote(names[c])}·P + ${quote(names[b])} an hour, as ${reason} show.`,
  });
  const up = lettered ?? numbered;
  if (!up) {
    const [a, c] = [stems.indexOf('a'), stems.indexOf('c')];
    if (a >= 0 && c >= 0 && numbersIn(a).some(Boolean)) throw unclear([a, c], names, line);
    const square = stems.findIndex((stem) => /^[ac]2$/.test(stem));
    if (square >= 0 && !stems.includes(`${stems[square][0]}1`) && numbersIn(square).some(Boolean))
      throw optionError(
        'map',
        `${quote(names[square])} may be the term of P² in the cost`,
        [`${names[square]}=quadratic`, `${names[square]}=ignore`],
        line,
      );
    return undefined;
  }
  const cube = lettered ? -1 : stems.indexOf(stems[up[0]].replace('0', '3'));
  if (cube >= 0 && numbersIn(cube).some(Boolean)) {
    const cause = `${quote(names[cube])} makes the cost a cubic, and a table may hold a quadratic at most; give the cost as steps, or leave that term out`;
    throw optionError('map', cause, [`${names[cube]}=ignore`], line);
  }
  const fuel = names.find((name) => /fuel.?(price|cost)/i.test(name) && !up.includes(names.indexOf(name)));
  if (fuel !== undefined && !up.some((column) => currencyMark(names[column]))) {
    const cause = `beside ${quote(fuel)}, the terms of the quadratic could be heat and not money; multiply them by it, or if they are money leave it out`;
    throw optionError('map', cause, [`${fuel}=ignore`], line);
  }
  const orders = [up, up.toReversed()];
  const byUnit = orders.filter((order) => SQUARED.test(names[order[2]].normalize('NFKC')));
  if (byUnit.length === 1) return result(byUnit[0], 'the units');
  const bySize = orders.filter((order) => fits(order.map(numbersIn), pMax()));
  if (!lettered && bySize[0] !== orders[1]) return result(up, 'their numbers');
  // Beside our own D, b is as likely the no-load cost.
  if (lettered && bySize.length === 1 && !(names.includes('D') && names.includes('b')))
    return result(bySize[0], 'their sizes');
  throw unclear(up, names, line);
}

function unclear(columns: number[], names: string[], line: number): InputError {
  const terms = columns.map((column) => quote(names[column])).join(', ');
  const roles = `${mapHint('quadratic')} for the term of P², ${mapHint('c')} for that of P and ${mapHint('b')} for the constant`;
  const message = `the columns ${terms} look like the terms of a quadratic cost, and which is which cannot be told; say so with ${roles}, or leave one out with ${mapHint('ignore')}`;
  return new InputError([{ line, field: 'map', message, choices: [] }]);
}
