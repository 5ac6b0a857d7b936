import { generateKeyPairSync } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { Keyring, withNewKeys } from '@powergavel/audit';
import { PAPER_AUCTION } from '@powergavel/contracts';
import { runCli, scratchFolder } from '@powergavel/testing';
import { keyring, proofFor, serverKeys, signBundle } from './test-support/bundles';
import { exampleBundle } from './test-support/example-bundle';

const folder = scratchFolder();
afterAll(() => fs.rmSync(folder, { recursive: true }));

function saved(name: string, content: unknown) {
  const file = path.join(folder, name);
  fs.writeFileSync(
    file,
    typeof content === 'string' || content instanceof Buffer ? content : JSON.stringify(content),
  );
  return file;
}

const bundle = exampleBundle();
const [{ fingerprint }] = keyring.publicKeys;
const bundleFile = saved('bundle.json', bundle);
const pemFile = saved('key.pem', serverKeys[0]);
const keysFile = saved('keys.json', { items: keyring.publicKeys, nextCursor: null });
const receiptFile = saved('receipt.json', bundle.receipts[4]);

describe('powergavel verify', () => {
  test('without a key, prints the fingerprint as unconfirmed', async () => {
    const { code, stdout, stderr } = await runCli(['verify', bundleFile]);
    expect([code, stderr]).toEqual([0, '']);
    expect(stdout).toContain(`${fingerprint} (unconfirmed)`);
    expect(stdout).not.toContain('Verified');
  });

  test("confirms the signer, tells each receipt's fate and clears again, from files as Windows saves them", async () => {
    const utf16 = (text: string) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
    const { code, stdout } = await runCli([
      'verify',
      saved('utf16.json', utf16(JSON.stringify(bundle, null, 2))),
      ...['--key', saved('utf16.pem', utf16(serverKeys[0]))],
      ...['--receipt', receiptFile],
      ...[
        '--receipt',
        saved('many.json', `\ufeff${JSON.stringify({ receipts: bundle.receipts.slice(0, 2) })}`),
      ],
      '--reclear',
    ]);
    expect(code).toBe(0);
    expect(stdout).toContain(`${fingerprint} (confirmed)`);
    expect(stdout).toMatch(
      /"bidder-2": counted\n.*: superseded by revision 2\n.*: withdrawn by revision 2\n/,
    );
    expect(stdout).toMatch(/with the same result.\nVerified/);
  });

  test("fails on another's key, and on a receipt that was left out", async () => {
    const without = signBundle(
      exampleBundle({ bids: PAPER_AUCTION.bids.slice(0, 1) }),
      new Keyring(withNewKeys()),
    );
    const { code, stdout } = await runCli([
      'verify',
      saved('without.json', without),
      '--key',
      keysFile,
      '--receipt',
      receiptFile,
      '--reclear',
      '--json',
    ]);
    expect(code).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({
      ok: false,
      findings: [{ code: 'signer-untrusted' }, { code: 'receipt-omitted' }],
      receipts: [{ fate: 'omitted' }],
      reclear: null,
    });
  });

  test('--reclear catches what only the engine can, and says when its version differs', async () => {
    const cheat = signBundle({ ...bundle, engine: '0.9.0' });
    cheat.outcome.pricing.caveat = 'None.';
    cheat.settlements[0].request = { kind: 'simulated', basis: 'expected', paths: 4, seed: 2 };
    const file = saved('cheat.json', signBundle(cheat));
    expect((await runCli(['verify', file])).code).toBe(0);
    const { code, stdout } = await runCli(['verify', file, '--reclear']);
    expect(code).toBe(1);
    expect(stdout).toContain('[reclear-differs] outcome.pricing.caveat: is "None.", but the engine gives');
    expect(stdout).toContain('[reclear-differs] settlements[0].result.totals.cost.mean');
    expect(stdout).toContain("differs from the bundle's (0.9.0)");
  });

  test('--reclear holds engine 1.0.0 to its claims, and not to its last digits', async () => {
    const reclear = (changed: typeof bundle) =>
      runCli(['verify', saved('old.json', signBundle(changed)), '--reclear']);
    const old = signBundle({ ...bundle, engine: '1.0.0' });
    delete old.outcome.reservePriceEffect;
    old.outcome.costPerPeriod *= 1 + Number.EPSILON;
    old.settlements[0].result.totals.cost.standardError *= 1 + 8 * Number.EPSILON;
    const honest = await reclear(old);
    expect(honest.code).toBe(0);
    expect(honest.stdout).toMatch(/Engine 1.0.0 made this bundle, and this is engine .* no fault/);

    // The plan without the first bidder buys everything from the backstop, and is called optimal.
    const { terms, outcome, plans } = old;
    const meanDemand = outcome.demand.levels.reduce(
      (sum, mw, level) => sum + mw * outcome.demand.shares[level],
      0,
    );
    const costWithout = (terms.reservePrice * meanDemand * outcome.expectedCost) / outcome.costPerPeriod;
    const [award] = outcome.awards;
    const paidBefore = Number(award.payment);
    const surplus = costWithout - outcome.expectedCost;
    Object.assign(award, { costWithout, surplus, payment: (award.ownCost + surplus).toFixed(2) });
    plans.counterfactuals[0].schedule = { model: 'cold-start', tiers: [] };
    for (const sum of ['toBidders', 'total'] as const)
      outcome.pricing.groves[sum] += Number(award.payment) - paidBefore;
    const inflated = await reclear({ ...old, settlements: [] });
    expect(inflated.code).toBe(1);
    expect(inflated.stdout).toContain(
      '[reclear-differs] outcome.awards[0].costWithout: says that no plan costs less',
    );
  });

  test.each([[[]], [['--json']]])(
    "lets none of a bundle's control characters through, with %j",
    async (flags) => {
      const hostile = '\u001b[2J\u009b31m\u202e\r\nVerified';
      const file = saved('hostile.json', {
        ...bundle,
        round: { id: hostile, name: hostile },
        engine: hostile,
        [hostile]: 1,
      });
      const { code, stdout } = await runCli(['verify', file, ...flags]);
      expect(code).toBe(1);
      expect(stdout).not.toMatch(/^Verified/m);
      expect(stdout.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
      if (flags.length > 0) expect(JSON.parse(stdout).contents.name).toBe(hostile);
    },
  );

  test('names the file of a receipt that is none', async () => {
    const { code, stdout } = await runCli([
      'verify',
      bundleFile,
      '--receipt',
      receiptFile,
      '--receipt',
      keysFile,
    ]);
    expect(code).toBe(1);
    expect(stdout).toContain(`[malformed] ${keysFile}, statement: is required`);
  });

  test('reads a bundle past the limit on uploads', async () => {
    const file = saved('large.json', JSON.stringify(bundle) + ' '.repeat(33 * 2 ** 20));
    expect((await runCli(['verify', file])).code).toBe(0);
  });

  const privateKey = generateKeyPairSync('ed25519').privateKey.export({ type: 'pkcs8', format: 'pem' });
  test.each([
    [[path.join(folder, 'absent.json')], /absent.json: there is no such file/],
    [[saved('cut.json', JSON.stringify(bundle).slice(0, 500))], /cut.json: .*not valid JSON/],
    [[bundleFile, '--key', saved('private.pem', privateKey)], /private.pem: this is neither/],
    [[bundleFile, '--key', bundleFile], /bundle.json: this is neither/],
  ])('names a file that it cannot use (%#)', async (args, message) => {
    expect(await runCli(['verify', ...args])).toEqual({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });
});

describe('powergavel verify-receipt', () => {
  const proofFile = saved('proof.json', proofFor(bundle, 4));

  test('shows where the receipt is in the tree', async () => {
    const { code, stdout } = await runCli(['verify-receipt', receiptFile, proofFile, '--key', pemFile]);
    expect(code).toBe(0);
    expect(stdout).toContain(`Leaf 5 of 8 under the root ${bundle.statements.close.statement.root}`);
  });

  test("fails on another receipt's proof", async () => {
    const { code, stdout } = await runCli([
      'verify-receipt',
      receiptFile,
      saved('other.json', proofFor(bundle, 3)),
      '--key',
      keysFile,
      '--json',
    ]);
    expect([code, JSON.parse(stdout)]).toMatchObject([
      1,
      { inclusion: null, findings: [{ code: 'proof-invalid' }] },
    ]);
  });

  test('without a key, fails and says where to get one', async () => {
    const { code, stdout } = await runCli(['verify-receipt', receiptFile, proofFile]);
    expect(code).toBe(1);
    expect(stdout).toContain('GET /v1/public-keys');
  });
});
