import { hashJson } from '../canonical';
import { Keyring, withNewKeys } from '../keyring';
import { issueReceipt } from '../receipts';
import { checkNewReceipts } from './new-receipts';

const VALUES = { c: 3, D: 600, pMin: 2, pMax: 10, b: 0 };
const terms = { periods: 5 };
const sent = { roundId: 'round', terms, bidder: 'North', units: new Map([['u', VALUES]]) };
const server = new Keyring(withNewKeys());

function receipt(changes = {}, values = VALUES, keyring = server) {
  const subject = { roundId: 'round', termsHash: hashJson(terms), bidder: 'North', unit: 'u', revision: 1 };
  return issueReceipt(keyring, { ...subject, ...changes }, values, '2030-01-01T00:00:00.000Z');
}

const keys = server.publicKeys.map(({ publicKey }) => publicKey);
const codesOf = (receipts: unknown[]) => checkNewReceipts({ receipts }, sent, keys).map(({ code }) => code);

test('an honest receipt passes', () => {
  expect(codesOf([receipt()])).toEqual([]);
});

test.each([
  ['other values', [receipt({}, { ...VALUES, c: 4 })], ['commitment']],
  ['a withdrawal', [receipt({}, null)], ['commitment']],
  ['values that it does not commit to', [{ ...receipt(), opening: receipt().opening }], ['commitment']],
  ['another bidder', [receipt({ bidder: 'South' })], ['commitment']],
  ['another unit', [receipt({ unit: 'v' })], ['commitment', 'receipt-omitted']],
  ['the unit twice', [receipt(), receipt({ revision: 2 })], ['commitment']],
  ['another round', [receipt({ roundId: 'other' })], ['round-mismatch']],
  ['other terms', [receipt({ termsHash: hashJson({}) })], ['terms-hash']],
  ["a stranger's signature", [receipt({}, VALUES, new Keyring(withNewKeys()))], ['signer-unknown']],
  [
    'the signature of another statement',
    [{ ...receipt(), signature: receipt().signature }],
    ['signature-invalid'],
  ],
])('a receipt with %s is caught', (_, receipts, codes) => {
  expect(codesOf(receipts)).toEqual(codes);
});
