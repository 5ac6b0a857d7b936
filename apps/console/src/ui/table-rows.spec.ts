import { rowsToCsv, searchRows, sortRows } from './table-rows';

const NAME = { header: 'Unit', kind: 'name', value: (row) => row.name };
const PAID = { header: 'Paid', unit: 'USD', kind: 'number', value: (row) => row.paid };
const ROWS = [
  { name: 'unit-10', paid: '9.50' },
  { name: '=1+1', paid: '-20.00' },
  { name: 'Unit-2, "old"', paid: '100.00' },
  { name: 'unit-3', paid: null },
];

test('money sorts by its size and names by their numbers', () => {
  expect(sortRows(ROWS, PAID, false).map(PAID.value)).toEqual([null, '-20.00', '9.50', '100.00']);
  expect(sortRows(ROWS, NAME, true).map(NAME.value)).toEqual(['unit-10', 'unit-3', 'Unit-2, "old"', '=1+1']);
});

test('a search looks in names alone, in any case', () => {
  expect(searchRows(ROWS, [NAME, PAID], ' UNIT-1')).toEqual([ROWS[0]]);
  expect(searchRows(ROWS, [NAME, PAID], '9.5')).toEqual([]);
});

test('an export keeps a formula as text and a negative amount as a number', () => {
  expect(rowsToCsv(ROWS, [NAME, PAID, { header: 'Actions' }]).split('\r\n')).toEqual([
    '\ufeffUnit,Paid (USD)',
    'unit-10,9.50',
    "'=1+1,-20.00",
    '"Unit-2, ""old""",100.00',
    'unit-3,',
    '',
  ]);
});
