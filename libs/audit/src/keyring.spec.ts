import { createPublicKey, generateKeyPairSync } from 'node:crypto';
import { inspect } from 'node:util';
import { Keyring, parseKeyFile, SealError, withNewKeys } from './keyring';
import { commitmentOf, issueReceipt } from './receipts';
import { isSignedBy } from './signatures';

const file = withNewKeys();
const keyring = new Keyring(file);
const publicKey = createPublicKey(keyring.publicKeys[0].publicKey);
const context = { roundId: 'round', bidder: 'north', unit: 'gas', revision: 1 };

describe('sealing', () => {
  test('hides a value, differently each time, and opens it again', () => {
    const [first, second] = [keyring.seal('c=31.5 €', context), keyring.seal('c=31.5 €', context)];
    expect(Buffer.from(first.bytes).includes('31.5')).toBe(false);
    expect(first.bytes).not.toEqual(second.bytes);
    expect(keyring.open(first, context)).toBe('c=31.5 €');
  });

  test.each([{ roundId: 'other' }, { bidder: 'south' }, { unit: 'coal' }, { revision: 2 }])(
    'does not open a value moved to %j',
    (move) => {
      expect(() => keyring.open(keyring.seal('secret', context), { ...context, ...move })).toThrow(SealError);
    },
  );

  test('does not open a value with any byte changed or cut off', () => {
    const { keyId, bytes } = keyring.seal('secret', context);
    bytes.forEach((_, at) => {
      const changed = bytes.map((byte, index) => (index === at ? byte ^ 1 : byte));
      expect(() => keyring.open({ keyId, bytes: changed }, context)).toThrow(SealError);
      expect(() => keyring.open({ keyId, bytes: bytes.subarray(0, at) }, context)).toThrow(SealError);
    });
  });

  test('after a rotation, uses the new keys and still opens what the old ones sealed', () => {
    const rotated = new Keyring(withNewKeys(file));
    expect(rotated.open(keyring.seal('old', context), context)).toBe('old');
    expect(() => keyring.open(rotated.seal('new', context), context)).toThrow(/is not among/);
    expect(rotated.publicKeys[0]).toEqual(keyring.publicKeys[0]);
    expect(rotated.sign({}).keyId).toBe(rotated.publicKeys[1].keyId);
  });
});

describe('key files', () => {
  test('read back as written', () => {
    expect(parseKeyFile(JSON.stringify(file))).toEqual(file);
  });

  test('are refused with the cause, which never quotes a key', () => {
    expect(() => parseKeyFile(JSON.stringify(file).slice(0, -1))).toThrow(/^it is not JSON$/);
    expect(() => parseKeyFile(JSON.stringify({ ...file, sealing: ['c2hvcnQ='] }))).toThrow(
      /^sealing\[0\]: must be 32 bytes in base64$/,
    );
    const other = generateKeyPairSync('x25519').privateKey.export({ type: 'pkcs8', format: 'der' });
    expect(() => new Keyring({ ...file, signing: [other.toString('base64')] })).toThrow(/not an Ed25519 key/);
  });

  test('leave no secret in a keyring that is logged', () => {
    expect(Object.keys(keyring)).toEqual(['sealingKeyIds', 'publicKeys']);
    expect(inspect(keyring, { depth: null, showHidden: true })).not.toMatch(/KeyObject/);
  });
});

describe('receipts', () => {
  const subject = { ...context, termsHash: '0'.repeat(64) };
  const values = { c: 3, D: 600, pMin: 2, pMax: 10, b: 0 };
  const at = '2030-01-31T12:00:00.000Z';
  const receipt = issueReceipt(keyring, subject, values, at);

  test('are signed over the whole statement, in any order of fields', () => {
    const reordered = Object.fromEntries(Object.entries(receipt.statement).reverse());
    expect(isSignedBy({ ...receipt, statement: reordered }, publicKey)).toBe(true);
    for (const field of Object.keys(receipt.statement)) {
      expect(isSignedBy({ ...receipt, statement: { ...reordered, [field]: 'x' } }, publicKey)).toBe(false);
    }
  });

  test('commit to the values and the subject under a fresh salt', () => {
    const { commitment } = receipt.statement;
    expect(commitmentOf(subject, receipt.opening)).toBe(commitment);
    expect(commitmentOf(subject, { ...receipt.opening, values: { ...values, c: 4 } })).not.toBe(commitment);
    for (const field of Object.keys(subject)) {
      expect(commitmentOf({ ...subject, [field]: 'x' }, receipt.opening)).not.toBe(commitment);
    }
    expect(issueReceipt(keyring, subject, values, at).statement.commitment).not.toBe(commitment);
  });

  test('record a withdrawal as null values', () => {
    expect(issueReceipt(keyring, subject, null, at)).toMatchObject({
      statement: { action: 'withdraw' },
      opening: { values: null },
    });
  });
});
