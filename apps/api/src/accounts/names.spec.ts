import { anyCasePattern } from './names';

const isAlike = (one: string, other: string) => new RegExp(`^${anyCasePattern(one)}$`, 'u').test(other);

test.each([
  ['North Energy', 'north ENERGY'],
  ['Süd', 'SÜD'],
  ['Süd', 'su\u0308d'],
  ['Straße', 'STRASSE'],
  ['ΟΔΟΣ', 'οδος'],
  ['Энерго', 'ЭНЕРГО'],
  ['a.b (c) [d] \\ $', 'A.B (C) [D] \\ $'],
])('%s is the same name as %s', (one, other) => {
  expect([isAlike(one, other), isAlike(other, one)]).toEqual([true, true]);
});

test.each([
  ['Sud', 'Süd'],
  ['a.c', 'abc'],
  ['a|b', 'a'],
  ['North', 'North Energy'],
])('%s is not %s', (one, other) => {
  expect([isAlike(one, other), isAlike(other, one)]).toEqual([false, false]);
});
