import { strToU8, zipSync } from 'fflate';
import { readBids, readDemand } from '..';
import {
  dateCell,
  percentCell,
  places,
  refusal,
  type TestCell,
  timeCell,
  workbook,
} from '../test-support/files';

const HEADER = ['unit', 'c', 'D', 'pMin', 'pMax', 'b'];
const BID_SHEET = [HEADER, ['R&D 1', 1.234, 600, 2, 10]];
const BID = { unit: 'R&D 1', c: 1.234, D: 600, pMin: 2, pMax: 10, b: 0 };
const LOAD_SHEET = [['time', 'load'], ...[0, 1, 2].map((step) => [dateCell(45322 + step / 96), 5 + step])];
const SHEET_PART = 'xl/worksheets/sheet1.xml';

const causeOf = async (bytes: Buffer) => (await refusal(readBids(bytes)))[0].message;

describe('workbooks', () => {
  test('a table may stand anywhere on its sheet, with notes beside it', async () => {
    const rows = [['Offers'], [], [null, ...HEADER], [null, ...BID_SHEET[1], null, null, 'check this']];
    expect((await readBids(workbook({ Sheet1: rows }))).bids).toEqual([BID]);
  });

  test('formulas give their saved values, and rich text its letters', async () => {
    const name: TestCell = [
      't="inlineStr"',
      '<is><r><t>R&amp;</t></r><r><t>D_x0020_1</t></r><rPh><t>x</t></rPh></is>',
    ];
    const rows: TestCell[][] = [
      HEADER.with(3, 'pMin (%)'),
      [name, 1.234, ['', '<f>2*300</f><v>600</v>'], percentCell(0.2), '10'],
    ];
    expect((await readBids(workbook({ Sheet1: rows }))).bids).toEqual([BID]);
  });

  test('errors, dates and formulas without a value are bad cells, by row', async () => {
    const bad: TestCell[] = [
      'G2',
      ['t="e"', '<v>#DIV/0!</v>'],
      dateCell(45322),
      percentCell(0.2),
      10,
      ['', '<f>A1</f><v/>'],
    ];
    const issues = await refusal(readBids(workbook({ Sheet1: [...BID_SHEET, [], bad] })));
    expect(places(issues)).toEqual([
      [4, 'c'],
      [4, 'D'],
      [4, 'pMin'],
      [4, 'b'],
    ]);
  });

  test('dates and times give the period', async () => {
    const apart = [
      ['date', 'time', 'load'],
      ...[0, 1, 2].map((step) => [dateCell(45322), timeCell(step / 96), 5 + step]),
    ];
    for (const rows of [LOAD_SHEET, apart])
      expect(await readDemand(workbook({ Sheet1: rows }))).toMatchObject({
        series: [5, 6, 7],
        periodHours: 0.25,
      });
  });

  test('dates may count from 1904', async () => {
    const rows = [['time', 'load'], ...[0, 1, 3].map((hour) => [dateCell(43860 + hour / 24), 5])];
    const [issue] = await refusal(readDemand(workbook({ Sheet1: rows }, { from1904: true })));
    expect(issue.message).toContain('2024-01-31 02:00');
  });

  test('each reader finds its own sheet among those that show', async () => {
    const bytes = workbook({ Cover: [['Round', 7]], _Old: BID_SHEET, Load: LOAD_SHEET, Bids: BID_SHEET });
    expect(await readBids(bytes)).toEqual({ bids: [BID], notes: ['Only the sheet "Bids" was read.'] });
    expect((await readDemand(bytes)).series).toEqual([5, 6, 7]);
  });

  test('where several sheets could be meant, the option is asked for', async () => {
    const bytes = workbook({ Winter: [HEADER, ['G9', 1, 1, 1, 1]], Summer: BID_SHEET });
    expect(await refusal(readBids(bytes))).toMatchObject([{ field: 'sheet', choices: ['Winter', 'Summer'] }]);
    expect((await readBids(bytes, { sheet: 'summer' })).bids).toEqual([BID]);
  });
});

describe('workbooks that are refused', () => {
  const good = () => workbook({ Sheet1: BID_SHEET });
  const withSheet = (xml: string) => workbook({ Sheet1: [] }, { parts: { [SHEET_PART]: xml } });

  /** Changes a field of the sheet's entry in the zip's central directory. */
  function withEntryField(offset: number, value: number) {
    const bytes = good();
    bytes.writeUInt32LE(value, bytes.lastIndexOf(SHEET_PART) - 46 + offset);
    return bytes;
  }
  const [CHECKSUM, UNPACKED_SIZE] = [16, 24];

  test.each<[string, () => Buffer, RegExp]>([
    ['one that unpacks to a gigabyte', () => withEntryField(UNPACKED_SIZE, 2 ** 30), /limit of 160 MB/],
    ['one that packs too well', () => withEntryField(UNPACKED_SIZE, 2 ** 26), /100 times its size/],
    ['one that understates its size', () => withEntryField(UNPACKED_SIZE, 10), /damaged/],
    ['one with a wrong checksum', () => withEntryField(CHECKSUM, 1), /damaged/],
    ['one cut short', () => good().subarray(0, 500), /damaged/],
    ['broken XML', () => withSheet('<worksheet><sheetData><row></sheetData>'), /damaged/],
    [
      'an endless cell',
      () => withSheet(`<a><row><c><v>${'1'.repeat(1e6)}</v></c></row></a>`),
      /past the limit/,
    ],
    [
      'a cell in the last column',
      () => withSheet('<a><row r="1"><c r="XFD1"><v>1</v></c></row></a>'),
      /2,000 columns/,
    ],
    ['another zip', () => Buffer.from(zipSync({ 'bids.csv': strToU8('unit') })), /no xlsx workbook/],
  ])('%s', async (_, bytes, cause) => expect(await causeOf(bytes())).toMatch(cause));
});
