import { Keyring, verifyBundle, verifyInclusion, withNewKeys } from '@powergavel/audit';
import { PAPER_AUCTION } from '@powergavel/contracts';
import { keyring, proofFor, receiptFor, serverKeys, signBundle } from './test-support/bundles';
import { exampleBundle, SUPERSEDED } from './test-support/example-bundle';

const bundle = exampleBundle();
const { receipts } = bundle;
const stranger = new Keyring(withNewKeys());
const codesOf = ({ findings }: { findings: { code: string }[] }) => findings.map(({ code }) => code);

describe('a receipt held against a bundle', () => {
  const trace = (held: unknown, against = bundle) =>
    verifyBundle(against, { keys: serverKeys, receipts: [held] });

  test('is counted, superseded or withdrawn', () => {
    const report = trace({ receipts: receipts.slice(0, 4), notes: [] });
    expect(report.findings).toEqual([]);
    expect(
      report.receipts.map(({ unit, revision, fate, lastRevision }) => [unit, revision, fate, lastRevision]),
    ).toEqual([
      ['unit-1', 1, 'superseded', 2],
      ['unit-6', 1, 'withdrawn', 2],
      ['unit-6', 2, 'withdrawn', 2],
      ['unit-1', 2, 'counted', 2],
    ]);
  });

  test('proves an omission from a round that was cleared and signed again without it', () => {
    const without = exampleBundle({ bids: PAPER_AUCTION.bids.filter(({ bidder }) => bidder !== 'bidder-2') });
    expect(verifyBundle(without, { keys: serverKeys }).ok).toBe(true);
    expect(trace(receipts[4], without)).toMatchObject({
      ok: false,
      receipts: [{ bidder: 'bidder-2', fate: 'omitted', lastRevision: null }],
      findings: [{ code: 'receipt-omitted', place: 'options.receipts[0]' }],
    });
  });

  test('proves that a last revision was cut off, or replaced under its own number', () => {
    for (const revision of [1, 2]) {
      expect(trace(receiptFor(bundle, bundle.bids[1], revision, SUPERSEDED)).receipts).toMatchObject([
        { fate: 'omitted' },
      ]);
    }
  });

  test('is omitted where it is in the tree but was not acted on', () => {
    expect(trace(receipts[7], { ...bundle, bids: bundle.bids.slice(0, 4) }).receipts).toMatchObject([
      { fate: 'omitted' },
    ]);
    const revived = { bidder: 'bidder-6', unit: 'unit-6', revision: 1, values: SUPERSEDED };
    expect(trace(receipts[2], { ...bundle, bids: [...bundle.bids, revived] }).receipts).toMatchObject([
      { fate: 'omitted' },
    ]);
  });

  test('proves that the terms changed, though every receipt in the bundle was issued anew', () => {
    expect(codesOf(trace(receipts[4], exampleBundle({ reservePrice: 2000 })))).toEqual([
      'terms-hash',
      'receipt-omitted',
    ]);
  });

  const { statement, opening } = receipts[4];
  test.each([
    ['signature-invalid', { ...receipts[4], statement: { ...statement, receivedAt: 'earlier' } }],
    ['signer-unknown', { ...stranger.sign(statement), opening }],
    ['commitment', { ...receipts[4], opening: { ...opening, values: SUPERSEDED } }],
  ])('accuses nobody where it is not authentic: %s', (code, forged) => {
    const report = trace(forged);
    expect([codesOf(report), report.receipts[0].fate]).toEqual([[code], 'invalid']);
  });

  test('accuses nobody where it is for another round', () => {
    const report = trace(receipts[4], signBundle({ ...bundle, round: { id: 'other', name: '' } }));
    expect(report.receipts).toMatchObject([{ fate: 'invalid' }]);
  });

  test.each([[null], [{}], [{ receipts: [] }], [{ receipts: [7] }]])('fails where it is %j', (held) => {
    expect(new Set(codesOf(trace(held)))).toEqual(new Set(['malformed']));
  });
});

describe('an inclusion proof', () => {
  const proof = proofFor(bundle, 4);
  const { root } = bundle.statements.close.statement;

  test.each([...receipts.keys()])('holds for leaf %i, alone or among others', (leafIndex) => {
    for (const held of [receipts[leafIndex], receipts, { receipts }]) {
      expect(verifyInclusion(held, proofFor(bundle, leafIndex), serverKeys)).toMatchObject({
        ok: true,
        signers: [{ confirmed: true }],
        inclusion: { leafIndex, treeSize: 8, root, unit: receipts[leafIndex].statement.unit },
      });
    }
  });

  const closeWith = (fields: object, signer = keyring) => ({
    ...proof,
    close: signer.sign({ ...proof.close.statement, ...fields }),
  });
  test.each([
    ['another leaf', 'proof-invalid', proofFor(bundle, 5)],
    ['a place past the tree', 'proof-invalid', { ...proof, leafIndex: 2 ** 53 - 1 }],
    ['a short path', 'proof-invalid', { ...proof, auditPath: proof.auditPath.slice(1) }],
    ['another root', 'proof-invalid', closeWith({ root: '0'.repeat(64) })],
    ['another round', 'round-mismatch', closeWith({ roundId: 'other' })],
    ['other terms', 'terms-hash', closeWith({ termsHash: '0'.repeat(64) })],
    ['a close signed by a stranger', 'signer-unknown', closeWith({}, stranger)],
    [
      'a changed close',
      'signature-invalid',
      { ...proof, close: { ...proof.close, signature: receipts[0].signature } },
    ],
    ['no proof', 'malformed', null],
  ])('fails with %s', (_, code, wrong) => {
    expect(verifyInclusion(receipts[4], wrong, serverKeys)).toMatchObject({
      ok: false,
      findings: [{ code }],
    });
  });

  test('fails for other values than were committed to, and without a usable key', () => {
    const other = { ...receipts[4], opening: { ...receipts[4].opening, values: SUPERSEDED } };
    expect(codesOf(verifyInclusion(other, proof, serverKeys))).toEqual(['commitment']);
    expect(codesOf(verifyInclusion(receipts[4], proof, ['rubbish']))).toEqual([
      'key-invalid',
      'signer-unknown',
    ]);
  });
});
