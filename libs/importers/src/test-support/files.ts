import fs from 'node:fs';
import path from 'node:path';
import { InputError, type InputIssue } from '@powergavel/contracts';
import { strToU8, zipSync } from 'fflate';

export const file = (...lines: string[]) => Buffer.from(`${lines.join('\n')}\n`);

/** Invented files, each laid out like a real one that is easy to misread. */
export const samplePath = (name: string) => path.join(__dirname, 'fixtures', name);
export const sample = (name: string) => fs.readFileSync(samplePath(name));

/** The issues with which a read is refused. It fails the test if the read succeeds or crashes. */
export async function refusal(read: Promise<unknown> | (() => unknown)): Promise<InputIssue[]> {
  try {
    await (typeof read === 'function' ? read() : read);
  } catch (error) {
    if (error instanceof InputError) return error.issues;
    throw error;
  }
  throw new Error('The input was accepted.');
}

export const places = (issues: InputIssue[]) => issues.map(({ line, field }) => [line, field]);

/** Text, a number, nothing, or the attributes and the content of a `c` element. */
export type TestCell = string | number | null | [attributes: string, content: string];

export const dateCell = (serial: number): TestCell => ['s="1"', `<v>${serial}</v>`];
export const timeCell = (serial: number): TestCell => ['s="2"', `<v>${serial}</v>`];
export const percentCell = (share: number): TestCell => ['s="3"', `<v>${share}</v>`];

const STYLES = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd\\.mm\\.yyyy\\ hh:mm"/>
  <numFmt numFmtId="165" formatCode="#,##0.0 &quot;MWh a day&quot;;[Red]-0"/></numFmts>
  <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
  <cellXfs><xf numFmtId="165"/><xf numFmtId="164"/><xf numFmtId="20"/><xf numFmtId="9"/></cellXfs></styleSheet>`;

/** An xlsx file. A sheet whose name begins with "_" is hidden. `parts` add to the archive or replace its own. */
export function workbook(sheets: Record<string, TestCell[][]>, { from1904 = false, parts = {} } = {}) {
  const strings: string[] = [];
  const cellXml = (cell: TestCell, reference: string) => {
    if (cell === null) return '';
    if (typeof cell === 'number') return `<c r="${reference}"><v>${cell}</v></c>`;
    if (typeof cell !== 'string') return `<c r="${reference}" ${cell[0]}>${cell[1]}</c>`;
    return `<c r="${reference}" t="s"><v>${strings.push(cell.replaceAll('&', '&amp;')) - 1}</v></c>`;
  };
  const rowXml = (cells: TestCell[], row: number) =>
    `<row r="${row + 1}">${cells.map((cell, column) => cellXml(cell, `${String.fromCharCode(65 + column)}${row + 1}`)).join('')}</row>`;
  const names = Object.keys(sheets);
  const each = (element: (name: string, index: number) => string) => names.map(element).join('');
  const xml: Record<string, string> = {
    'xl/workbook.xml': `<workbook><workbookPr date1904="${from1904}"/><sheets>${each(
      (name, index) => `<sheet name="${name}" ${name[0] === '_' ? 'state="hidden"' : ''} r:id="r${index}"/>`,
    )}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each(
      (_, index) => `<Relationship Id="r${index}" Target="worksheets/sheet${index + 1}.xml"/>`,
    )}</Relationships>`,
    'xl/styles.xml': STYLES,
  };
  names.forEach((name, index) => {
    xml[`xl/worksheets/sheet${index + 1}.xml`] =
      `<worksheet><sheetData>${sheets[name].map(rowXml).join('')}</sheetData></worksheet>`;
  });
  xml['xl/sharedStrings.xml'] = `<sst>${strings.map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`;
  const entries = Object.entries<string>({ ...xml, ...parts }).map(([path, text]) => [path, strToU8(text)]);
  return Buffer.from(zipSync(Object.fromEntries(entries)));
}
