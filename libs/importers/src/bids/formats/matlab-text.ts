import { formatCount } from '@powergavel/contracts';
import { fileError, quote } from '../../messages';
import { checkUnitCount, MAX_ROWS } from '../draft';

export interface MatrixRow {
  line: number;
  cells: string[];
}

const MAX_LINE = 65_536;
const MAX_CELLS = 4_000_000;
const ASSIGNMENT =
  /^\s*(?:\w+\.|\w+\[["'])?(gen|gencost|gen_name)(?:["']\])?\s*(?:=\s*(?:(?:np\.)?array\()?[[{]|(\(.*\)|\[.*\])?\s*[*/+-]?=(?!=))/;
const TOKEN = /'[^']*'|"[^"]*"|\.\.\.|[%#;[\]}]|(?:(?!\.\.\.)[^\s,;%#'"[\]}])+/g;

/** Version 2 assigns to fields of a struct, version 1 to plain names, and PYPOWER to keys. */
export function isMatpowerCase(text: string): boolean {
  return /^[ \t]*(\w{1,20}\.|\w{1,20}\[["'])?(gen|baseMVA)(["']\])?[ \t]*=/m.test(text);
}

function* linesOf(text: string): Generator<[text: string, line: number]> {
  const breaks = /\r\n?|\n|$/g;
  let inComment = false;
  for (let start = 0, line = 1; start < text.length; start = breaks.lastIndex, line++) {
    const end = breaks.exec(text)?.index ?? text.length;
    if (end - start > MAX_LINE)
      throw fileError(`the line is past the limit of ${formatCount(MAX_LINE)} characters`, line);
    const content = text.slice(start, end).trim();
    if (content === '%{' || content === '%}') inComment = content === '%{';
    else if (!inComment && content !== '') yield [content, line];
  }
}

class MatrixBuilder {
  readonly rows: MatrixRow[] = [];
  private row?: MatrixRow;
  private depth = 1;
  private cellCount = 0;

  /** Takes a line, and tells whether it closes the matrix. */
  add(content: string, line: number): boolean {
    for (const { 0: token, index } of content.matchAll(TOKEN)) {
      if (token === '...') return false;
      if (token === '%' || token === '#') break;
      if (token === '[') this.depth++;
      else if (token === ';') this.row = undefined;
      else if (token !== ']' && token !== '}') this.addCell(token, line);
      else if (--this.depth > 0) this.row = undefined;
      else if (/^[\s);]*([%#]|$)/.test(content.slice(index + 1))) return true;
      else throw computed(line);
    }
    this.row = undefined;
    return false;
  }

  private addCell(token: string, line: number): void {
    if (!this.row) {
      this.row = { line, cells: [] };
      // A case may list each unit's cost twice: for real power, and for reactive.
      checkUnitCount(this.rows.push(this.row), 2 * MAX_ROWS);
    }
    if (++this.cellCount > MAX_CELLS)
      throw fileError(`the matrix is past the limit of ${formatCount(MAX_CELLS)} numbers`, line);
    this.row.cells.push(token.replace(/^(['"])(.*)\1$/, '$2'));
  }
}

function computed(line: number): Error {
  return fileError(
    'the case computes its generators in code, which is never run; save it with savecase, as plain numbers',
    line,
  );
}

/** The matrices of generators in the text of a case. Nothing is run, so a case that changes one in code is refused. */
export function generatorMatrices(text: string): Map<string, MatrixRow[]> {
  const matrices = new Map<string, MatrixRow[]>();
  let open: { name: string; line: number; builder: MatrixBuilder } | undefined;
  for (const [content, line] of linesOf(text)) {
    const assignment = open ? undefined : ASSIGNMENT.exec(content);
    if (assignment) {
      if (!/[[{]$/.test(assignment[0]) || matrices.has(assignment[1])) throw computed(line);
      open = { name: assignment[1], line, builder: new MatrixBuilder() };
    }
    if (!open?.builder.add(content.slice(assignment?.[0].length), line)) continue;
    matrices.set(open.name, open.builder.rows);
    open = undefined;
  }
  if (open)
    throw fileError(`the matrix ${quote(open.name)} is not closed, so the file may be cut short`, open.line);
  return matrices;
}
