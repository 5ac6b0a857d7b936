import { DAY, serialSeconds } from '../table/stamps';
import { tidy } from '../table/numbers';
import { type Cell, checkExtent, type Row } from '../table/table';
import { damagedWorkbook } from './archive';
import { type Attributes, RichText, unescapeXml, visitInChunks, type XmlVisitor } from './xml';

/** What a cell's format says that its number means. */
export type NumberKind = 'number' | 'percent' | 'date' | 'time';

export interface CellContext {
  strings: string[];
  /** By the index of the cell's style. */
  numberKinds: NumberKind[];
  /** By the same index: the currency that the format shows, or ''. */
  currencies: string[];
  from1904: boolean;
}

const DAYS_FROM_1900_TO_1904 = 1462;
const LAST_SERIAL = 2_958_465;
/** Stands for a formula that was never calculated, so that it is refused and not taken as an empty cell. */
const NOT_CALCULATED = '#NOT CALCULATED';

function clockText(serial: number): string {
  const seconds = Math.round(serial * DAY);
  const parts = [seconds / 3600, (seconds / 60) % 60, seconds % 60];
  return parts.map((part) => String(Math.floor(part)).padStart(2, '0')).join(':');
}

function numberCell(value: number, kind: NumberKind, from1904: boolean): Cell {
  if (kind === 'percent') return `${tidy(value * 100)}%`;
  if (kind === 'number' || value < 0 || value > LAST_SERIAL) return value;
  if (value < 2) return clockText(value);
  const seconds = serialSeconds(value + (from1904 ? DAYS_FROM_1900_TO_1904 : 0));
  return new Date(seconds * 1000).toISOString().slice(0, seconds % DAY === 0 ? 10 : 19);
}

function storedCell(
  { t: type = 'n', s: style = '0' }: Attributes,
  value: string,
  context: CellContext,
): Cell {
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
  if (type === 's') {
    const text = context.strings[Number(value)];
    if (text === undefined) throw damagedWorkbook();
    return text;
  }
  if (type !== 'n' || !Number.isFinite(Number(value))) return unescapeXml(value).trim();
  return numberCell(Number(value), context.numberKinds[Number(style)] ?? 'number', context.from1904);
}

/** From 0, for a reference such as "AB12". */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) > 64; at++)
    column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}

class RowBuilder implements XmlVisitor {
  readonly finished: Row[] = [];
  private readonly rich = new RichText();
  private row: Row = { line: 0, cells: [] };
  private column = -1;
  private attributes: Attributes = {};
  private value = '';
  private hasFormula = false;

  constructor(private readonly context: CellContext) {}

  open(name: string, attributes: () => Attributes): void {
    if (name === 'c') {
      this.attributes = attributes();
      this.column = this.attributes.r ? columnOf(this.attributes.r) : this.column + 1;
      this.value = '';
      this.hasFormula = false;
    } else if (name === 'row') {
      const line = Number(attributes().r ?? this.row.line + 1);
      if (!(line > this.row.line)) throw damagedWorkbook();
      checkExtent(line, 0);
      this.row = { line, cells: [] };
      this.column = -1;
    } else this.rich.open(name);
  }

  close(name: string, text: string): void {
    if (name === 'v') this.value = text.trim();
    else if (name === 'c') this.place(this.cell());
    else if (name === 'f') this.hasFormula = true;
    else if (name !== 'row') this.rich.close(name, text);
    else if (this.row.cells.length > 0) this.finished.push(this.row);
  }

  private cell(): Cell {
    if (this.attributes.t === 'inlineStr') return this.rich.take();
    if (this.value !== '') return storedCell(this.attributes, this.value, this.context);
    return this.hasFormula && this.attributes.t !== 'str' ? NOT_CALCULATED : '';
  }

  private place(cell: Cell): void {
    if (cell === '') return;
    const { line, cells } = this.row;
    if (this.column < cells.length) throw damagedWorkbook();
    checkExtent(line, this.column + 1);
    while (cells.length < this.column) cells.push('');
    cells.push(cell);
    const currency = this.context.currencies[Number(this.attributes.s ?? 0)];
    if (currency) (this.row.formats ??= {})[this.column] = currency;
  }
}

/** A formula gives the value that was saved with it. */
export function* sheetRows(part: Buffer, context: CellContext): Generator<Row> {
  const builder = new RowBuilder(context);
  const chunks = visitInChunks(part, builder);
  while (!chunks.next().done) yield* builder.finished.splice(0);
}
