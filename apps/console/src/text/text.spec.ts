import fc from 'fast-check';
import { clockOf } from './clock';
import { amount, exact, money, percent, percentAtMost, rounded } from './format';
import { timeSpan } from './time';
import { readNumber, TypedNumbers, typedText, understood } from './typed';
import { readWallTime } from './wall-time';

describe('figures', () => {
  test('money that is owed keeps every digit, past what a float holds', () => {
    expect(amount('123456789012345678901.23', 'USD')).toBe('123,456,789,012,345,678,901.23');
  });

  test.each([
    [1234.5, 'JPY', 'JPY 1,234'],
    [1.2345, 'KWD', 'KWD 1.234'],
    [-20, 'EUR', 'EUR −20.00'],
    [-1e-9, 'USD', 'USD 0.00'],
  ])('%p %s is rounded as the server rounds it', (value, currency, text) => {
    expect(money(value, currency).replace('\u00a0', ' ')).toBe(text);
  });

  test('a stated figure is shown as stated, and a computed one is rounded', () => {
    expect([0.1, 0.000012345, 1234.56789].map(exact)).toEqual(['0.1', '0.000012345', '1,234.56789']);
    expect([1e-12, 0.012345, 1234.56789].map(rounded)).toEqual(['0', '0.0123', '1,234.6']);
  });

  test('a share reads as none or all only where it is', () => {
    expect([0, 1e-5, 0.5, 0.99999, 1].map(percent)).toEqual(['0%', '<0.1%', '50%', '>99.9%', '100%']);
  });

  test('a gap is never rounded down', () => {
    expect([0.01701, 0.000341, 1e-15].map(percentAtMost)).toEqual(['1.8%', '0.035%', '0.0001%']);
  });

  test('a span has its two largest units', () => {
    expect([400, 61_000, 7_500_000, 90_000_000].map(timeSpan)).toEqual([
      '1 s',
      '1 min 1 s',
      '2 h 5 min',
      '1 d 1 h',
    ]);
  });
});

describe('typed numbers', () => {
  test.each([
    [' 12.5 ', 12.5],
    ['−3', -3],
    ['.5', 0.5],
    ['1e-7', 1e-7],
    ['', undefined],
  ])('%p is read', (typed, value) => {
    const numbers = new TypedNumbers();
    expect(numbers.read('c', typed)).toBe(value);
    expect(numbers.issuesWith([])).toEqual([]);
  });

  test.each(['1,500', '1 500', '0x10', '12 MW', 'Infinity'])('%p is refused, not guessed at', (typed) => {
    const numbers = new TypedNumbers();
    expect(numbers.read('c', typed)).toBeUndefined();
    expect(numbers.issuesWith([{ field: 'c', message: 'is required' }])).toEqual([
      { field: 'c', message: expect.stringMatching(/two ways|a number/) },
    ]);
  });
});

describe('marks in typed numbers', () => {
  test('a mark before three digits is refused unless it is the reader’s decimal mark', () => {
    expect(readNumber('9.000', ',')).toEqual({ fault: 'can be read in two ways: write 9000 or 9' });
    expect(readNumber('1,500', '.')).toEqual({ fault: 'can be read in two ways: write 1500 or 1.5' });
    expect([readNumber('8,125', ','), readNumber('8.125', '.')]).toEqual([
      { value: 8.125 },
      { value: 8.125 },
    ]);
  });

  test.each([
    ['24,5', 24.5],
    ['24.5', 24.5],
    ['0.125', 0.125],
    ['1.234,5', 1234.5],
    ['1,234.5', 1234.5],
    ['-1.000.000', -1e6],
    ['1,2,3', undefined],
    ['1.234.5', undefined],
  ])('%p means the same to every reader', (typed, value) => {
    expect([readNumber(typed, '.').value, readNumber(typed, ',').value]).toEqual([value, value]);
  });

  test('a number put in a field is read back as it was', () => {
    const numbers = fc.oneof(
      fc.integer().map((n) => (n % 1e6) / 1000),
      fc.double({ noNaN: true, noDefaultInfinity: true }),
    );
    fc.assert(
      fc.property(
        numbers,
        fc.constantFrom('.', ','),
        (value, mark) => readNumber(typedText(value, mark), mark).value === value,
      ),
      { seed: 1 },
    );
  });

  test('what is shown back parts its thousands with spaces', () => {
    expect(understood(-9000.125, ',')).toBe('−9\u202f000,125');
  });
});

describe('dates', () => {
  test('the hour that comes twice is named twice, each with its own offset', () => {
    const clock = clockOf({ startsAt: '2030-10-26T22:00:00Z', periodHours: 1, timeZone: 'Europe/Berlin' });
    expect([2, 3, 25].map(clock.name)).toEqual([
      '27 Oct 2030, 02:00 CEST',
      '27 Oct 2030, 02:00 CET',
      '28 Oct 2030, 00:00 CET',
    ]);
    expect([2, 3].map(clock.stamp)).toEqual(['2030-10-27T02:00:00+02:00', '2030-10-27T02:00:00+01:00']);
  });

  test('a typed time is read on its zone’s clocks, and one that they skip is refused', () => {
    const numbers = new TypedNumbers();
    expect(readWallTime('startsAt', '2030-10-27T02:30', 'Europe/Berlin', numbers)).toBe(
      '2030-10-27T00:30:00.000Z',
    );
    expect(numbers.issuesWith([])).toEqual([]);
    readWallTime('startsAt', '2030-03-31T02:30', 'Europe/Berlin', numbers);
    expect(numbers.issuesWith([])).toEqual([
      { field: 'startsAt', message: expect.stringContaining('is skipped') },
    ]);
  });
});
