// The figures that the manual works out by hand.
import fs from 'node:fs';
import path from 'node:path';
import { auctionSchema, DAY_AHEAD_EXAMPLE } from '@powergavel/contracts';
import { clear } from '@powergavel/mechanism';
import { REPO_ROOT } from '@powergavel/testing';

const example = (name: string) =>
  auctionSchema.parse(JSON.parse(fs.readFileSync(path.join(REPO_ROOT, 'examples', name), 'utf8')));

test('two units over four hours are paid as the manual says', () => {
  const auction = example('two-units.json');
  const paid = (change: object) =>
    clear({ ...auction, ...change }).outcome.awards.map(({ payment }) => payment);
  const gasClaims = (c: number) => ({ bids: [auction.bids[0], { ...auction.bids[1], c }] });
  expect(paid({})).toEqual(['12400.00', '10000.00']);
  expect([paid(gasClaims(60))[0], paid(gasClaims(150))[0]]).toEqual(['12400.00', '12000.00']);
  expect(paid({ fallbacks: [{ name: 'imports', c: 80, pMax: 30 }] })[0]).toBe('5200.00');
});

test("the day-ahead example's file is the round that demo and the console run", () => {
  expect(example('day-ahead.json')).toEqual(DAY_AHEAD_EXAMPLE);
});
