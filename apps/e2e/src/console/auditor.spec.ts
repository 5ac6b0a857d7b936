import { generateKeyPairSync } from 'node:crypto';
import { verifyBundle } from '@powergavel/audit';
import { PAPER_AUCTION } from '@powergavel/contracts';
import { runCli, usePlatform } from '@powergavel/testing';
import { describeInChromium, useConsole } from './test-support/browser';

const TAG = '<script>alert(1)</script>';

describeInChromium('the console, for an auditor', () => {
  const platform = usePlatform();
  const open = useConsole(platform);
  let auditor;
  let winter;

  const openResult = async (auction) => {
    const { id } = await platform.openRound({ ...PAPER_AUCTION, ...auction });
    const outcome = await platform.clear(id);
    return { outcome, tab: await open(auditor, `/rounds/${id}`) };
  };

  beforeAll(async () => {
    auditor = await platform.operator.enrol('Auditor', 'auditor');
    await platform.openRound({ ...PAPER_AUCTION, name: 'Spring' });
    winter = await platform.openRound({ ...PAPER_AUCTION, name: 'Winter' });
    const rival = await platform.bidder('=Rival');
    for (const c of [9, 8.125]) {
      await rival.put(`${winter.path}/bids/${encodeURIComponent(TAG)}`, { c, D: 1, pMin: 0, pMax: 5 });
    }
    await platform.clear(winter.id);
  });

  test('a search survives a reload, and leads to opened bids that sort and export', async () => {
    const tab = await open(auditor);
    await tab.rows('Rounds', 2);
    await tab.field('Status').selectOption('Cleared');
    await tab.fill({ Bidder: 'bidder-1' });
    await tab.press('Search');
    await tab.page.reload();
    expect((await tab.rows('Rounds', 1))[0].slice(0, 4)).toEqual(['Winter', 'Cleared', 'Cold start', '5']);
    await tab.isAccessible();

    await tab.follow('Winter');
    await tab.follow('Bids');
    const byCost = tab.page
      .getByRole('table', { name: 'Opened bids' })
      .getByRole('button', { name: /^Energy cost/ });
    await byCost.press('Enter');
    await byCost.press('Enter');
    expect((await tab.rows('Opened bids', 5)).map((row) => row[2])).toEqual(['8.125', '6', '5', '4', '3']);
    expect((await tab.download('Export CSV of Opened bids')).text).toContain(
      `\r\n'=Rival,${TAG},8.125,1,0,5,0,2\r\n`,
    );

    await tab.fill({ Unit: TAG });
    await tab.press('Search');
    expect((await tab.rows('Revisions', 2)).map((row) => row[4]).sort()).toEqual(['8.125', '9']);
    await tab.isAccessible();
  });

  test('the downloaded bundle passes the command shown, and the log records the download', async () => {
    const tab = await open(auditor, `/rounds/${winter.id}/audit`);
    const downloads = [
      await tab.download('Download the bundle'),
      await tab.download('Download the public key'),
    ];
    const command = await tab.page
      .getByRole('group', { name: /^Run this/ })
      .locator('code')
      .innerText();
    const args = command
      .split(' ')
      .slice(1)
      .map((word) => downloads.find(({ name }) => name === word)?.file ?? word);
    expect(await runCli(args)).toMatchObject({ code: 0, stderr: '' });
    await tab.sees('Audit bundle read');
    await tab.isAccessible();

    await tab.follow('Events');
    await tab.field('Event').selectOption('Audit bundle read');
    await tab.press('Search');
    expect((await tab.rows('Events', 1))[0].slice(0, 3)).toEqual([
      expect.stringMatching(/GMT\+9$/),
      'Audit bundle read',
      'Auditor',
    ]);
    await tab.isAccessible();
    await tab.follow('How it works');
    await tab.isAccessible();
  });

  test('the browser verifies a bundle as the command does, and catches an altered one', async () => {
    const tab = await open(auditor, `/rounds/${winter.id}/audit`);
    const bundle = await auditor.get(`${winter.path}/audit`);
    await tab.press('Verify this round');
    await tab.sees('All checks hold');
    await tab.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await tab.page.getByRole('group', { name: 'Root of the list of bids' }).getByRole('button').click();
    expect(await tab.page.evaluate('navigator.clipboard.readText()')).toBe(
      bundle.statements.close.statement.root,
    );
    await tab.isAccessible();

    bundle.outcome.awards[1].payment = '1.00';
    bundle.receipts[0].signature = bundle.receipts[1].signature;
    const { findings } = verifyBundle(bundle);
    await tab.upload('Verify a saved bundle', 'bundle.json', JSON.stringify(bundle));
    const codes = (await tab.rows('Findings', findings.length)).map(([code]) => code);
    expect(codes).toEqual(findings.map(({ code }) => code));
    expect(codes).toEqual(expect.arrayContaining(['signature-invalid', 'payment']));

    const stranger = generateKeyPairSync('ed25519').publicKey.export({ type: 'spki', format: 'pem' });
    await tab.upload('Use my copy of the key', 'key.pem', String(stranger));
    await tab.press('Verify this round');
    await tab.sees('which is not one that you trust');
  });

  test('an open round shows a count, and nothing to press', async () => {
    const tab = await open(auditor);
    await tab.follow('Spring');
    await tab.sees('Who bid, and what, is sealed.');
    expect(await tab.page.getByRole('main').getByRole('button').allInnerTexts()).toEqual([
      'Download the terms',
      'Download the demand',
    ]);
  });

  test('a hot-start result gives the levels at which each unit runs', async () => {
    const bids = [
      { bidder: 'bidder-1', unit: 'small', c: 5, D: 1, pMin: 0, pMax: 10 },
      { bidder: 'bidder-2', unit: 'large', c: 2, D: 1, pMin: 20, pMax: 30 },
    ];
    const { tab } = await openResult({
      model: 'hot-start',
      bids,
      demand: { kind: 'history', series: [5, 25, 35] },
    });
    expect(
      (await tab.rows('Plan', 2)).map((row) => row.slice(0, 3).join(' | ').replaceAll('\u00a0', ' ')).sort(),
    ).toEqual(['large | bidder-2 | 25 MW to 35 MW', 'small | bidder-1 | 5 MW, 35 MW']);
    await tab.charts(5);
  });

  test('a round without bids says who serves the demand', async () => {
    const { tab } = await openResult({ bids: [] });
    await tab.sees('Nobody bid in this round');
    await tab.follow('Settlements');
    await tab.sees('all of them sum to USD 0.00');
    await tab.charts(1);
  });

  test('a fleet is paged and searchable, and states its gap', async () => {
    const bids = Array.from({ length: 60 }, (_, index) => ({
      bidder: `bidder-${index % 4}`,
      unit: `unit-${index}`,
      c: 3 + ((index * 7) % 11),
      D: 20 + ((index * 13) % 17),
      pMin: 0.5,
      pMax: 1,
    }));
    const { tab, outcome } = await openResult({ bids });
    const shownGap = await tab.page.getByText(/^\s*Within .*% of optimal/).innerText();
    expect(Number(/[\d.]+/.exec(shownGap)) / 100).toBeGreaterThanOrEqual(outcome.gap);
    await tab.sees('The exact surplus is proven to lie between');
    await tab.charts(5);
    await tab.sees(`1–10 of ${outcome.plan.length} rows`);
    const { unit } = outcome.plan.findLast((row) => /\d\d/.test(row.unit));
    await tab.fill({ 'Find in Plan': unit });
    expect((await tab.rows('Plan', 1))[0][1]).toBe(unit);
    await tab.isAccessible();
  });
});
