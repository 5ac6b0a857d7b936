import { LIMITS } from '@powergavel/contracts';
import { strToU8, zipSync } from 'fflate';

const QUARTER_HOUR_MS = 900_000;
const FIRST_DAY = { ms: Date.UTC(2000, 0, 1), serial: 36_526 };

function loadAt(period: number): number {
  return 30_000 + ((period * 7) % 9_973) + (period % 2) / 2;
}

function eachPeriod(row: (period: number, iso: string) => string): string {
  return Array.from({ length: LIMITS.periods }, (_, period) =>
    row(period, new Date(FIRST_DAY.ms + period * QUARTER_HOUR_MS).toISOString()),
  ).join('');
}

export function isoLoadFile(): string {
  return `time,load\n${eachPeriod((period, iso) => `${iso.slice(0, 19)}Z,${loadAt(period)}\n`)}`;
}

/** Semicolons, thousands points, decimal commas and energy a period. */
export function germanLoadFile(): string {
  const format = new Intl.NumberFormat('de-DE');
  const row = (period: number, iso: string): string =>
    `${iso.slice(8, 10)}.${iso.slice(5, 7)}.${iso.slice(0, 4)};${iso.slice(11, 16)};${format.format(loadAt(period))}\r\n`;
  return `Datum;Zeit;Last [MWh]\r\n${eachPeriod(row)}`;
}

export function workbookOf(sheetData: string): Uint8Array {
  const parts = {
    'xl/workbook.xml': '<workbook><sheets><sheet name="Load" r:id="r1"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels': '<Relationships><Relationship Id="r1" Target="sheet.xml"/></Relationships>',
    'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>',
    'xl/sheet.xml': `<worksheet><sheetData>${sheetData}</sheetData></worksheet>`,
  };
  const entries = Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]);
  return zipSync(Object.fromEntries(entries), { level: 1 });
}

export function loadWorkbook(): Uint8Array {
  const row = (period: number): string => {
    const line = period + 1;
    const time = `<c r="A${line}" s="1"><v>${FIRST_DAY.serial + period / 96}</v></c>`;
    return `<row r="${line}">${time}<c r="B${line}"><v>${loadAt(period)}</v></c></row>`;
  };
  return workbookOf(eachPeriod(row));
}
