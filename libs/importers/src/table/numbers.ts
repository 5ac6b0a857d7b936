import type { ReadOptions } from '@powergavel/contracts';
import { optionError, printable } from '../messages';
import { type Cell, cellAt, type Row, rowsAfter, type Table } from './table';

type Mark = NonNullable<ReadOptions['decimal']>;

/** What a cell is worth under each decimal mark: NaN where it is no number under that mark. */
type Readings = Record<Mark, number>;

const MARKS: Mark[] = ['point', 'comma'];
const MAX_LENGTH = 60;
const FULL_WIDTH = /[＋-．０-９]/g;
/** Numbers that can only be read one way: whole, or with a point before other than three digits. */
const PLAIN = /^-?\d+(\.(\d\d?|\d{4,}))?$/;

function numberPattern(decimal: string, group: string): RegExp {
  const grouped = `[1-9]\\d{0,2}([${group}' ])(?:\\d{2,3}\\1)*\\d{3}`;
  return new RegExp(
    `^[-+]?(?:(?:${grouped}|\\d+)(?:[${decimal}]\\d*)?|[${decimal}]\\d+)(?:e[-+]?\\d+)?$`,
    'i',
  );
}
const POINT_NUMBER = numberPattern('.', ',');
const COMMA_NUMBER = numberPattern(',', '.');

/** Undoes typography and accounting: other minus signs and spaces, a currency symbol, (5) and 5- for -5. */
function plainSpelling(text: string): string {
  return text
    .replace(FULL_WIDTH, (character) => character.normalize('NFKC'))
    .replace(/\s*[$€£¥₹]\s*/, '')
    .replace(/[−–]/g, '-')
    .replace(/\s/g, ' ')
    .replaceAll('’', "'")
    .replace(/^\(([\d.,' ]+)\)$|^([\d.,' ]+)-$/, '-$1$2');
}

function readingsOf(cell: Cell): Readings {
  if (typeof cell === 'number') return { point: cell, comma: cell };
  if (PLAIN.test(cell)) return { point: Number(cell), comma: cell.includes('.') ? NaN : Number(cell) };
  if (cell.length > MAX_LENGTH) return { point: NaN, comma: NaN };
  const text = /^[\d.,]*$/.test(cell) ? cell : plainSpelling(cell);
  const point = POINT_NUMBER.test(text) ? Number(text.replace(/[,' ]/g, '')) : NaN;
  const comma = COMMA_NUMBER.test(text) ? Number(text.replace(/[.' ]/g, '').replace(',', '.')) : NaN;
  // Nobody groups the digits before an exponent.
  if (/e/i.test(text) && !Number.isNaN(point + comma))
    return text.includes(',') ? { point: NaN, comma } : { point, comma: text.includes('.') ? NaN : comma };
  return { point, comma };
}

/** The decimal mark that the cell proves, if it can be read under only one. */
function provenMark({ point, comma }: Readings): Mark | undefined {
  if (Number.isNaN(point) === Number.isNaN(comma)) return undefined;
  return Number.isNaN(comma) ? 'point' : 'comma';
}

export function isNumeric(cell: Cell): boolean {
  const { point, comma } = readingsOf(cell);
  return !Number.isNaN(point) || !Number.isNaN(comma);
}

/** For judging sizes before the decimal mark is known: by the point where the cell can be read so. NaN for no number. */
export function roughNumber(cell: Cell): number {
  const { point, comma } = readingsOf(cell);
  return Number.isNaN(point) ? comma : point;
}

/** The value of a cell that is a whole number however it is read, such as 7 or 7.0; otherwise NaN. */
export function wholeNumber(cell: Cell): number {
  if (typeof cell === 'number') return Number.isInteger(cell) ? cell : NaN;
  return /^\d+([.,]00?)?$/.test(cell) ? parseInt(cell, 10) : NaN;
}

export interface NumberColumns {
  table: Table;
  /** The last line above the data. */
  headerLine: number;
  /** The name of each column of numbers, by its index. */
  names: Map<number, string>;
  decimal?: Mark;
}

/**
 * Reads the numbers of a table. "39.564" alone could be two numbers, so the decimal mark is decided for a whole
 * column: by the option, or else by any cell of the column, or else by the other columns, or else, in a
 * comma-separated file, as the point. Otherwise the file is refused.
 */
export class NumberReader {
  readonly notes: string[] = [];
  private readonly proofs = new Map<number, { mark: Mark; line: number }>();
  private readonly assumed = new Map<number, Mark>();
  private lookAhead?: Iterator<Row>;

  constructor(private readonly columns: NumberColumns) {}

  /** The cell's value, or else what is wrong with it, in words that do not repeat it. */
  read(row: Row, column: number): number | string {
    const readings = readingsOf(cellAt(row, column));
    if (readings.point === readings.comma) return readings.point;
    const proven = provenMark(readings);
    if (proven) return this.conflictWith(proven, column, row.line) ?? readings[proven];
    if (Number.isNaN(readings.point)) return 'must be a number';
    return readings[this.markOf(column, row)];
  }

  private conflictWith(mark: Mark, column: number, line: number): string | undefined {
    const { decimal } = this.columns;
    if (decimal) return decimal === mark ? undefined : `must be a number with a decimal ${decimal}`;
    const proof = this.proofs.get(column);
    if (!proof) this.proofs.set(column, { mark, line });
    if (!proof || proof.mark === mark) return undefined;
    return `has a decimal ${mark}, but line ${proof.line} has a decimal ${proof.mark}`;
  }

  private markOf(column: number, row: Row): Mark {
    return (
      this.columns.decimal ?? this.assumed.get(column) ?? this.findProof(column) ?? this.assume(column, row)
    );
  }

  /** Reads ahead only as far as it must, and never over the same rows twice. */
  private findProof(column: number): Mark | undefined {
    const { table, headerLine, names } = this.columns;
    this.lookAhead ??= rowsAfter(table, headerLine);
    while (!this.proofs.has(column)) {
      const next = this.lookAhead.next();
      if (next.done) break;
      for (const other of names.keys()) {
        const mark = this.proofs.has(other) ? undefined : provenMark(readingsOf(cellAt(next.value, other)));
        if (mark) this.proofs.set(other, { mark, line: next.value.line });
      }
    }
    return this.proofs.get(column)?.mark;
  }

  private assume(column: number, row: Row): Mark {
    const name = printable(this.columns.names.get(column) ?? '');
    const elsewhere = new Set([...this.proofs.values()].map(({ mark }) => mark));
    if (elsewhere.size === 0 && this.columns.table.delimiter === 'comma') {
      elsewhere.add('point');
      if (String(cellAt(row, column)).includes(','))
        this.notes.push(`The commas in the numbers of ${name} were read as thousands separators.`);
    }
    if (elsewhere.size !== 1) {
      const cause = `the mark before the last three digits of ${name} could be a decimal mark or a thousands separator, and no other cell tells which is the decimal mark`;
      throw optionError('decimal', cause, MARKS, row.line);
    }
    const [mark] = elsewhere;
    this.assumed.set(column, mark);
    return mark;
  }
}

/** Drops the binary noise of a product or a quotient, so that 1.1 GW is 1100 MW and not 1100.0000000000002. */
export function tidy(value: number): number {
  return Number(value.toPrecision(15));
}
