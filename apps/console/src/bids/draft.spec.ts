import { BLANK_ROW, checkDraft, ownPartOf, rowOf, withRows } from './draft';
import { costCurve } from './limits/cost-curve';
import { limitsFormOf, rowOfForm } from './limits/limits-form';
import { cellsOf, hasHeadings, withCells } from './paste';

const TERMS = { model: 'day-ahead', demandKind: 'profile', periods: 3, periodHours: 1, reservePrice: 100 };
const BID = { unit: 'a', c: -0.1, D: 1e-7, pMin: 2, pMax: 10, b: 0 };

test('a bid comes through the table unchanged', () => {
  expect(checkDraft([rowOf(BID)], TERMS)).toEqual({ bids: [BID], issues: [] });
});

test('every fault is named by its row and cell', () => {
  const rows = [{ pMin: '11' }, { c: '101' }, { unit: 'b', D: '-1', pMax: '' }].map((change) => ({
    ...rowOf(BID),
    ...change,
  }));
  expect(checkDraft(rows, TERMS).issues).toEqual([
    { field: 'bids[0].pMin', message: 'must not be above the max output' },
    { field: 'bids[1].c', message: 'must not be above the reserve price of 100' },
    { field: 'bids[1].unit', message: 'is in the table twice' },
    { field: 'bids[2].D', message: 'must not be negative' },
    { field: 'bids[2].pMax', message: 'is required' },
  ]);
});

test('added rows replace blank rows and rows for the same unit', () => {
  const [a, b, newA] = [BID, { ...BID, unit: 'b' }, { ...BID, c: 5 }].map(rowOf);
  expect(withRows([a, BLANK_ROW, b], [newA])).toEqual([b, newA]);
});

test("a file's units for other bidders are never taken in silence", () => {
  const file = [
    { ...BID, bidder: 'North' },
    { ...BID, unit: 'b', bidder: 'South' },
  ];
  expect(ownPartOf(file, 'South')).toEqual({
    rows: [rowOf(file[1])],
    notes: [expect.stringContaining('1 unit')],
  });
  expect(ownPartOf(file, 'West')).toEqual({
    rows: file.map(rowOf),
    notes: [expect.stringContaining('as West')],
  });
  expect(ownPartOf([BID], 'West')).toEqual({ rows: [rowOf(BID)], notes: [] });
});

describe('cells from a spreadsheet', () => {
  test('are laid over the table from the cell that has the cursor', () => {
    const rows = withCells([rowOf(BID)], cellsOf('7\t8\r\n9\t10\r\n'), { index: 0, name: 'pMin' });
    expect(rows).toEqual([
      { ...rowOf(BID), pMin: '7', pMax: '8' },
      { ...BLANK_ROW, pMin: '9', pMax: '10' },
    ]);
  });

  test('are refused whole where a column would be lost', () => {
    expect(() => withCells([BLANK_ROW], [['1', '2']], { index: 0, name: 'b' })).toThrow('Nothing was pasted');
  });

  test('are told from one value, and from headings', () => {
    expect(cellsOf('12\r\n')).toBeUndefined();
    expect(['unit\tc\na\t1', 'a\t1\nb\t2', 'a\nb'].map((text) => hasHeadings(cellsOf(text)))).toEqual([
      true,
      false,
      false,
    ]);
  });
});

describe('limits', () => {
  const PLANT = {
    unit: 'a',
    c: 20,
    D: 100,
    pMin: 2,
    pMax: 10,
    b: 5,
    steps: [{ above: 6, c: 30.125 }],
    startCosts: [{ downHours: 4, D: 200 }],
    stopCost: 7,
    minUpHours: 2,
    minDownHours: 1.5,
    rampUp: 4,
    rampDown: 5,
    startLimit: 3,
    stopLimit: 4,
    available: [10, 9.5, 8],
    mustProduce: [0, 2, 0],
    mustRun: true,
    givesReserve: false,
    initial: { up: true, hours: 3, output: 4 },
  };

  test('come through the form and the table unchanged', () => {
    expect(checkDraft([rowOfForm(limitsFormOf(rowOf(PLANT)), TERMS)], TERMS)).toEqual({
      bids: [PLANT],
      issues: [],
    });
  });

  test('that a unit cannot keep are refused before they are sent', () => {
    const form = { ...limitsFormOf(rowOf(PLANT)), available: '10 0 10' };
    expect(() => rowOfForm(form, TERMS)).toThrow(/must(Run|Produce)/);
  });

  test('give a cost curve with a corner at each step', () => {
    expect(costCurve(limitsFormOf(rowOf(PLANT)))).toEqual([
      { mw: 2, hourly: 45, price: 20 },
      { mw: 6, hourly: 125, price: 30.125 },
      { mw: 10, hourly: 245.5, price: 30.125 },
    ]);
  });
});
