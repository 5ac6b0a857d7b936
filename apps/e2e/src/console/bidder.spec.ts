import { PAPER_AUCTION } from '@powergavel/contracts';
import { usePlatform } from '@powergavel/testing';
import { describeFiles } from './files';
import { describeInChromium, useConsole } from './test-support/browser';

const TAG = '<img src=x onerror=alert(1)> #1/2?';
const HEADER = 'unit,c,D,pMin,pMax\n';
const VALUES = { c: 2, D: 100, pMin: 1, pMax: 10 };

describeInChromium('the console, for a bidder', () => {
  const platform = usePlatform();
  const open = useConsole(platform);

  describe('files', () => describeFiles(platform, open));

  test('a bid is typed, corrected, replaced and withdrawn, and its result is explained', async () => {
    const { id, path } = await platform.openRound({ ...PAPER_AUCTION, name: 'Winter' });
    const north = await platform.bidder('North');
    await north.put(`${path}/bids/${encodeURIComponent('spare/1')}`, VALUES);
    const tab = await open(north);
    await tab.follow('Winter');
    await tab.sees('USD 1,000/MWh');
    await tab.charts(1);

    await tab.fill({
      'Unit, row 1': TAG,
      'Energy cost, row 1': 2000,
      'Start-up cost, row 1': 50,
      'Min output, row 1': 12,
      'Max output, row 1': 10,
    });
    await tab.press('Submit the bid');
    await tab.sees('Correct the 2 marked cells');
    expect(await tab.helpFor('Energy cost, row 1')).toBe('Must not be above the reserve price of 1000');
    expect(await tab.helpFor('Min output, row 1')).toBe('Must not be above the max output');
    await tab.isAccessible();
    await tab.fill({ 'Energy cost, row 1': 3.5, 'Min output, row 1': 2 });
    await tab.page.keyboard.press('Enter');
    await tab.sees('1 bid placed and sealed');
    const firstReceipt = await tab.download('Download the receipt');

    await tab.press(`Replace ${TAG}`);
    await tab.page.keyboard.press('ControlOrMeta+a');
    await tab.page.keyboard.type('-1.25\n');
    await tab.sees('1 bid placed and sealed');
    await tab.press('Withdraw spare/1');
    await tab.press('Withdraw it');
    expect((await tab.rows('Your bids', 1))[0].slice(0, 7)).toEqual([
      TAG,
      '−1.25',
      '50',
      '2',
      '10',
      '0',
      '2',
    ]);
    await tab.page.getByText('Every revision').click();
    await tab.rows('Your revisions', 4);

    const { awards } = await platform.clear(id);
    await tab.sees(
      `your own cost of USD −125.00, which is negative: USD ${awards.find(({ bidder }) => bidder === 'North').payment} in all`,
    );
    expect((await tab.rows('Plan', 1))[0].slice(0, 3)).toEqual([TAG, 'Always on', 'Never']);
    await tab.charts(3);
    await tab.page.getByRole('img', { name: /^The demand at which/ }).hover({ position: { x: 600, y: 16 } });
    await tab.page.locator('.tip', { hasText: TAG }).waitFor();
    expect(await tab.page.locator('main').innerText()).not.toContain('bidder-1');
    expect(await tab.page.locator('main img').count()).toBe(0);
    await tab.isAccessible();

    await tab.follow('See that your bids were counted');
    await tab.press('See that they were counted');
    await tab.sees(/^Counted$/);
    await tab.isAccessible();
    await tab.press('Dismiss');
    await tab.upload('Check a saved receipt', 'receipt.json', firstReceipt.text);
    await tab.sees('On record, but not the last revision');
  });

  test("a file's faults are listed by line, and a good file fills the table", async () => {
    const { id, path } = await platform.openRound({ ...PAPER_AUCTION, bids: [], maxUnitsPerBidder: 20 });
    const north = await platform.bidder('North');
    const tab = await open(north, `/rounds/${id}`);
    await tab.upload('Upload a file', 'bids.csv', `${HEADER}a,1,1,1,2\nb,cheap,1,1,2\nc,1,1,3,2\n`);
    expect((await tab.rows('Faults in the file', 2)).map(([line]) => line)).toEqual(['3', '4']);

    const units = Array.from(
      { length: 21 },
      (_, index) => `u${index + 1},${index === 17 ? 5000 : 4},10,1,2\n`,
    );
    await tab.upload('Upload a file', 'bids.csv', HEADER + units.join(''));
    await tab.press('Submit 21 bids');
    expect(await tab.helpFor('Energy cost, row 18')).toContain('reserve price');
    await tab.fill({ 'Energy cost, row 18': 5 });
    await tab.press('Submit 21 bids');
    await tab.page.getByRole('alert').filter({ hasText: '20' }).waitFor();
    expect(await north.all(`${path}/bids`)).toEqual([]);

    await tab.press('Remove row 21');
    await tab.press('Submit 20 bids');
    await tab.sees('20 bids placed and sealed');
    expect(JSON.parse((await tab.download('Download the receipts')).text)).toHaveLength(20);
    await platform.operator.post(`${path}/close`);
    await tab.follow('Your bids');
    await tab.press('See that they were counted');
    await tab.sees(/^Counted$/);
  });

  test('a later key is told that earlier bids are sealed to it', async () => {
    const { id, path } = await platform.openRound({ ...PAPER_AUCTION, bids: [] });
    const south = await platform.bidder('South');
    await south.put(`${path}/bids/a`, VALUES);
    const invitation = await platform.operator.post(`/v1/accounts/${south.account.id}/invitations`);
    const tab = await open(await platform.operator.redeem(invitation), `/rounds/${id}`);
    await tab.sees('placed with a key from another invitation');
    expect((await tab.rows('Your bids', 1))[0].slice(1, 6)).toEqual(Array(5).fill('Sealed'));
  });

  describe('the check of a receipt', () => {
    const OTHER_HASH = 'ab'.repeat(32);
    let round;
    const openBids = async () => open(await platform.bidder('bidder-3'), `/rounds/${round.id}/bids`);
    const failedChecks = async (tab) => {
      await tab.sees('A check failed');
      const lines = await tab.page.getByRole('listitem').filter({ hasText: 'Failed:' }).allInnerTexts();
      await tab.press('Dismiss');
      return lines.map((line) => line.replace(/Failed:\s*/, ''));
    };
    beforeAll(async () => {
      round = await platform.openRound(PAPER_AUCTION);
      await platform.clear(round.id);
    });

    test('names what is wrong with an altered receipt', async () => {
      const tab = await openBids();
      const check = async (alter) => {
        const receipt = structuredClone(round.receipts[2]);
        alter(receipt);
        await tab.upload('Check a saved receipt', 'receipt.json', JSON.stringify(receipt));
        return failedChecks(tab);
      };
      expect(await check(({ opening }) => (opening.values.c = 1))).toEqual([
        'It commits to the values that it shows',
      ]);
      expect(await check((receipt) => (receipt.signature = round.receipts[0].signature))).toEqual([
        'The server signed it',
      ]);
      expect(await check(({ statement }) => (statement.termsHash = OTHER_HASH))).toContain(
        'It is for this round and these terms',
      );
    });

    test('catches a server that leaves the bid out, or signs another list', async () => {
      const tab = await openBids();
      const check = async (answer) => {
        await tab.page.route(
          '**/proof?*',
          async (route) => route.fulfill(answer(await (await route.fetch()).json())),
          { times: 1 },
        );
        await tab.press('See that they were counted');
        return failedChecks(tab);
      };
      const notListed = ['It is in the list of bids fixed at the close'];
      expect(await check(() => ({ status: 404, json: {} }))).toEqual(notListed);
      expect(
        await check((proof) => ({ json: { ...proof, auditPath: proof.auditPath.with(0, OTHER_HASH) } })),
      ).toEqual(notListed);
      expect(
        await check((proof) => ({
          json: { ...proof, close: { ...proof.close, signature: round.receipts[0].signature } },
        })),
      ).toEqual(['The server signed that list']);
    });

    test('says so where the browser has no cryptography', async () => {
      const tab = await openBids();
      await tab.page.evaluate('delete Crypto.prototype.subtle');
      await tab.press('See that they were counted');
      await tab.sees('so nothing was checked');
    });
  });
});
