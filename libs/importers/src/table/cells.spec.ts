import fc from 'fast-check';
import Papa from 'papaparse';
import { csvTable } from './csv';
import { NumberReader } from './numbers';
import { DAY, HOUR, parseNumericStamp, parseStamp, type Stamp } from './stamps';

function readColumn(cells: string[], decimal?: 'point' | 'comma') {
  const rows = cells.map((cell, index) => ({ line: index + 1, cells: [cell] }));
  const reader = new NumberReader({
    table: { rows: () => rows },
    headerLine: 0,
    names: new Map([[0, 'x']]),
    decimal,
  });
  return rows.map((row) => reader.read(row, 0));
}

describe('numbers', () => {
  test.each([
    ['1,234.5', 1234.5],
    ['1.234,5', 1234.5],
    ['1\u00A0234,567', 1234.567],
    ['1’234.5', 1234.5],
    ['12,34,567', 1234567],
    ['0.125', 0.125],
    ['0,125', 0.125],
    ['1.234e3', 1234],
    ['1,5E+03', 1500],
    ['.5', 0.5],
    ['−4', -4],
    ['(4.5)', -4.5],
    ['4-', -4],
    ['$ 600', 600],
    ['-€7,5', -7.5],
    ['１２', 12],
  ])('%s is %d', (text, value) => expect(readColumn([text])).toEqual([value]));

  test.each(['', '1,2,3', '0x10', '10²', '1 2', '10 kW', '5%', 'Infinity', '--4', '(-4)', '1.2.2024'])(
    '"%s" is no number',
    (text) => expect(readColumn([text])).toEqual(['must be a number']),
  );

  test('any cell of a column settles the others, even from far below', () => {
    expect(readColumn(['39.564', ...Array(500).fill('7'), '43.915,5'])[0]).toBe(39564);
    expect(readColumn(['39.564', '2.5'])).toEqual([39.564, 2.5]);
  });

  test('where no cell does, the option is asked for', () => {
    expect(() => readColumn(['39.564', '7'])).toThrow(/line 1, decimal: .*"point", "comma"/);
    expect(readColumn(['39.564', '7'], 'comma')).toEqual([39564, 7]);
  });

  test('two decimal marks in a column are refused', () => {
    expect(readColumn(['2.5', '3,5'])).toEqual([2.5, 'has a decimal comma, but line 1 has a decimal point']);
    expect(readColumn(['2.5'], 'comma')).toEqual(['must be a number with a decimal comma']);
  });

  test('a column in any locale gives its values or asks, and never gives others', () => {
    const locale = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN', 'sv-SE');
    const values = fc.array(
      fc.tuple(fc.integer({ min: -2e6, max: 2e6 }), fc.constantFrom(1, 10, 1000)).map(([n, by]) => n / by),
      { minLength: 1, maxLength: 4 },
    );
    fc.assert(
      fc.property(locale, values, fc.boolean(), (name, numbers, useGrouping) => {
        let read;
        try {
          read = readColumn(numbers.map((value) => value.toLocaleString(name, { useGrouping })));
        } catch (error) {
          return void expect(String(error)).toContain('decimal:');
        }
        expect(read).toEqual(numbers);
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe('times', () => {
  const utcOf = (stamp?: Stamp) => {
    const { days, clock = 0, offset = 0 } = stamp as Stamp;
    return new Date(((days!.dmy || days!.mdy) * DAY + clock - offset) * 1000).toISOString().slice(0, 16);
  };

  test.each([
    '2024-01-31T13:30',
    '2024-01-31 13:30:00.000',
    '2024/1/31 13:30',
    '2024-01-31T14:30:00+01:00',
    '2024-01-31T08:30:00-0500',
    '2024-01-31T13:30Z',
    '2024-01-31 13:30:00 UTC',
    '31.01.2024 13:30',
    '31.01.24 13:30',
    '1/31/2024 1:30 PM',
    '1/31/2024 1:30:00\u202Fp.m.',
    '31-JAN-2024 13:30',
    '31JAN2024:13:30:00',
    'Wed, 31 January 2024 13:30',
    'Jan 31, 2024 1:30 PM',
    '31. Januar 2024 13:30',
    '2024年1月31日 13:30',
    '31.01.2024 13:30 - 31.01.2024 13:45',
    '31/01/2024 13:30 (CET) - 31/01/2024 13:45 (CET)',
    '2024-01-31T13:30Z/2024-01-31T13:45Z',
    '31.01.2024 - 13:30',
  ])('%s', (text) => expect(utcOf(parseStamp(text))).toBe('2024-01-31T13:30'));

  test.each(['202401311330', '20240131T133000Z', '1706707800', '1706707800000', '45322.5625', '45322,56249'])(
    '%s as a number',
    (text) => expect(utcOf(parseNumericStamp(text))).toBe('2024-01-31T13:30'),
  );

  test('midnight and noon', () => {
    const clocks = ['12 AM', '12:00 PM', '24:00'].map((text) => parseStamp(text)?.clock);
    expect(clocks).toEqual([0, 12 * HOUR, DAY]);
  });

  test.each(['2023-02-29', '31.04.2024', '13/13/2024', '10:61', '13:00 PM', '1.234', 'Unit 1'])(
    '%s is no time',
    (text) => expect(parseStamp(text)).toBeUndefined(),
  );
});

describe('CSV rows', () => {
  test('keep their cells and lines across the windows of a long file', () => {
    const rows = Array.from({ length: 12_000 }, (_, index) => [
      `${index}`,
      index % 3 ? 'a, "b"' : 'two\r\nlines',
    ]);
    const read = [...csvTable(Papa.unparse(rows), 'comma').rows()];
    expect(read.map(({ cells }) => cells.join())).toEqual(
      rows.map((cells) => cells.join().replace('\r', '')),
    );
    expect(read.at(-1)?.line).toBe(16_000);
  });

  test('an unclosed quote is named with its line', () => {
    expect(() => [...csvTable('a,b\n1,2\n3,"4\n5,6\n', 'comma').rows()]).toThrow(/line 3: a double quote/);
  });

  test.each([
    ['one endless line', 'x'.repeat(200_000), /65,536 characters/],
    ['too many columns', '1,'.repeat(3000), /2,000 columns/],
  ])('%s is refused', (_, text, limit) => expect(() => [...csvTable(text, 'comma').rows()]).toThrow(limit));
});
