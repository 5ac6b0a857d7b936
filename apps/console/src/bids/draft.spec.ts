import { BLANK_ROW, checkDraft, ownPartOf, rowOf, withRows } from './draft';

const BID = { unit: 'a', c: -0.1, D: 1e-7, pMin: 2, pMax: 10, b: 0 };

test('a bid comes through the table unchanged', () => {
  expect(checkDraft([rowOf(BID)], 100)).toEqual({ bids: [BID], issues: [] });
});

test('every fault is named by its row and cell', () => {
  const rows = [{ pMin: '11' }, { c: '101' }, { unit: 'b', D: '-1', pMax: '' }].map((change) => ({
    ...rowOf(BID),
    ...change,
  }));
  expect(checkDraft(rows, 100).issues).toEqual([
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
    caution: expect.stringContaining('1 unit'),
  });
  expect(ownPartOf(file, 'West')).toEqual({
    rows: file.map(rowOf),
    caution: expect.stringContaining('as West'),
  });
  expect(ownPartOf([BID], 'West')).toEqual({ rows: [rowOf(BID)] });
});
