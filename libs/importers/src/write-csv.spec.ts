import Papa from 'papaparse';
import { awardsCsv, bidTemplateCsv, ledgerCsv, pathCsv, planCsv, readBids } from '.';

const award = (bidder: string) => ({
  bidder,
  costWithout: 9.5,
  ownCost: -4,
  surplus: 1,
  payment: '-3.00',
  pivotal: false,
});

describe('CSV output', () => {
  test('a name that begins like a formula stays text, and a negative amount a number', () => {
    const names = ['=1+1', '+A1', '-2', '@SUM(A1)', 'a "b", c', 'x;=1'];
    const { data } = Papa.parse<Record<string, string>>(awardsCsv(names.map(award), 'EUR').trim(), {
      header: true,
    });
    expect(data.map((row) => row.bidder)).toEqual(["'=1+1", "'+A1", "'-2", "'@SUM(A1)", 'a "b", c', 'x;=1']);
    expect(data[0]).toMatchObject({ ownCost: '-4', payment: '-3.00', currency: 'EUR' });
  });

  test('a byte-order mark comes with names that need it', () => {
    expect(awardsCsv([award('Süd')], 'EUR')).toMatch(/^\uFEFFbidder,/);
    expect(awardsCsv([award('South')], 'EUR')).toMatch(/^bidder,/);
  });

  test('the plan keeps its order, with an empty cell for a null trigger', () => {
    const row = {
      bidder: 'a',
      unit: '=u',
      startAbove: 10,
      stopAtOrBelow: null,
      upShare: 0.5,
      startsPerPeriod: 0.1,
      energyPerPeriod: 4,
      ownCost: 7,
    };
    expect(planCsv([row], 'USD').split('\r\n')[1]).toBe("1,a,'=u,10,,,0.5,0.1,4,7,USD");
  });

  test('the ledger keeps its decimals', () => {
    const ledger = [
      { entry: 1, account: 'buyer' as const, bidder: null, amount: '-10.50' },
      { entry: 1, account: 'bidder' as const, bidder: '=a', amount: '10.50' },
    ];
    expect(ledgerCsv(ledger, 'USD')).toBe(
      "entry,account,bidder,amount,currency\r\n1,buyer,,-10.50,USD\r\n1,bidder,'=a,10.50,USD\r\n",
    );
  });

  test('a path is written as it is asked for', () => {
    function* endless() {
      for (let period = 0; ; period++) yield { period, demand: 5, up: [true], output: [5] };
    }
    const [header, first] = pathCsv([{ bidder: '=a', unit: 'u' }], endless());
    expect([header, first]).toEqual(["period,demand,backstop,'=a / u up,'=a / u MW\r\n", '0,5,,1,5\r\n']);
  });

  test('the template reads back once it is filled in', async () => {
    expect(await readBids(Buffer.from(`${bidTemplateCsv()}G1,3,600,2,10,\r\n`))).toEqual({
      bids: [{ unit: 'G1', c: 3, D: 600, pMin: 2, pMax: 10, b: 0 }],
      notes: [],
    });
  });
});
