import path from 'node:path';
import { formatCount } from '@powergavel/contracts';
import { fileError } from '../messages';
import type { Table } from '../table/table';
import { damagedWorkbook, unpackParts } from './archive';
import { type CellContext, type NumberKind, sheetRows } from './sheet';
import { type Attributes, RichText, unescapeXml, visitXml } from './xml';

/** A start and an end for each period of the longest series. */
const MAX_STRINGS = 2_100_000;
/** Past the number of styles that Excel allows. */
const MAX_LISTED = 100_000;

function checkCount(count: number, limit: number, noun: string): void {
  if (count > limit) throw fileError(`the workbook is past the limit of ${formatCount(limit)} ${noun}`);
}

/** The attributes of each element of this name, or only of those inside `parent`. */
function elementsOf(part: Buffer | undefined, wanted: string, parent?: string): Attributes[] {
  const found: Attributes[] = [];
  let inside = parent === undefined;
  visitXml(part, {
    open(name, attributes) {
      if (name === parent) inside = true;
      if (inside && name === wanted) checkCount(found.push(attributes()), MAX_LISTED, 'styles or sheets');
    },
    close(name) {
      if (name === parent) inside = false;
    },
  });
  return found;
}

function sharedStrings(part: Buffer | undefined): string[] {
  const strings: string[] = [];
  const rich = new RichText();
  visitXml(part, {
    open: (name) => rich.open(name),
    close(name, text) {
      if (name === 'si') checkCount(strings.push(rich.take()), MAX_STRINGS, 'different texts');
      else rich.close(name, text);
    },
  });
  return strings;
}

/** ECMA-376 part 1, 18.8.30 lists the built-in formats, which a file names only by number. */
function builtInKind(id: number): NumberKind {
  const within = (first: number, last: number): boolean => id >= first && id <= last;
  if (within(9, 10)) return 'percent';
  if (within(18, 21) || within(32, 33) || within(45, 47)) return 'time';
  return within(14, 22) || within(27, 36) || within(50, 58) ? 'date' : 'number';
}

function customKind(code: string): NumberKind {
  const symbols = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|standard/gi, '');
  if (/[dy]/i.test(symbols)) return 'date';
  if (/[hms]/i.test(symbols) && !/#|(?<![.0])0/.test(symbols)) return 'time';
  return symbols.includes('%') ? 'percent' : 'number';
}

/** As in `#,##0 "€"` and `[$EUR] 0.00`. In `[$-407]` the sign only opens the name of a locale. */
function currencyIn(code: string): string {
  const shown = code
    .slice(0, 255)
    .replace(/\[\$([^\]-]*)[^\]]*\]/g, ' $1 ')
    .replace(/\[[^\]]*\]|_./g, '');
  return /[A-Z]{0,2}\p{Sc}|(?<![A-Za-z])[A-Z]{3}(?![A-Za-z])/u.exec(shown)?.[0] ?? '';
}

function cellFormats(styles: Buffer | undefined): Pick<CellContext, 'numberKinds' | 'currencies'> {
  const custom = new Map(
    elementsOf(styles, 'numFmt', 'numFmts').map(({ numFmtId, formatCode = '' }) => {
      const code = unescapeXml(formatCode);
      return [numFmtId, { kind: customKind(code), currency: currencyIn(code) }];
    }),
  );
  const ids = elementsOf(styles, 'xf', 'cellXfs').map(({ numFmtId }) => numFmtId);
  return {
    numberKinds: ids.map((id) => custom.get(id)?.kind ?? builtInKind(Number(id))),
    currencies: ids.map((id) => custom.get(id)?.currency ?? ''),
  };
}

/** The parts that the part at `owner` refers to; the package's own have the owner ''. */
function relationsOf(
  parts: Map<string, Buffer>,
  owner: string,
): { id?: string; type: string; target: string }[] {
  const { dir, base } = path.posix.parse(owner);
  return elementsOf(parts.get(path.posix.join(dir, '_rels', `${base}.rels`)), 'Relationship').map(
    ({ Id, Type = '', Target = '' }) => ({
      id: Id,
      type: path.posix.basename(Type),
      target: path.posix.resolve('/', dir, unescapeXml(Target)).slice(1).toLowerCase(),
    }),
  );
}

/** The worksheets by name. Their cells are parsed only when asked for, and never held as a grid. */
export async function readWorkbook(bytes: Uint8Array): Promise<Map<string, Table>> {
  const parts = await unpackParts(bytes);
  const bookPath =
    relationsOf(parts, '').find(({ type }) => type === 'officeDocument')?.target ?? 'xl/workbook.xml';
  const book = parts.get(bookPath);
  const listed = elementsOf(book, 'sheet');
  if (listed.length === 0)
    throw fileError('the file is a zip archive but no xlsx workbook; unpack it, or save it as xlsx or CSV');
  checkCount(listed.length, 500, 'sheets');

  const relations = relationsOf(parts, bookPath);
  const partOfType = (wanted: string): Buffer | undefined =>
    parts.get(relations.find(({ type }) => type === wanted)?.target ?? `xl/${wanted.toLowerCase()}.xml`);
  const context: CellContext = {
    strings: sharedStrings(partOfType('sharedStrings')),
    ...cellFormats(partOfType('styles')),
    from1904: elementsOf(book, 'workbookPr').some(({ date1904 }) => date1904 === '1' || date1904 === 'true'),
  };

  const sheets = new Map<string, Table>();
  for (const { name = '', state = 'visible', ...attributes } of listed) {
    const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
    const target = relations.find((relation) => relation.id === id)?.target ?? '';
    const part = parts.get(target);
    if (!part) throw damagedWorkbook();
    // No part may serve two sheets, or the limit on the unpacked size would not bound the work.
    parts.delete(target);
    sheets.set(unescapeXml(name), { hidden: state !== 'visible', rows: () => sheetRows(part, context) });
  }
  return sheets;
}
