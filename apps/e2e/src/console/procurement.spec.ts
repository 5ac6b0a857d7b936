import { Client, usePlatform } from '@powergavel/testing';
import { describeInChromium, useConsole } from './test-support/browser';

/** Clocks go back in Berlin on 27 October 2030, so these six hours hold 02:00 twice. */
const CLOCK = ['00:00', '01:00', '02:00', '02:00', '03:00', '04:00'];
const meterFile = (from: number, series: number[]) =>
  `Time,Load (MW)\n${series.map((mw, index) => `2030-10-27 ${CLOCK[from + index]},${mw}`).join('\n')}\n`;
const undated = (series: number[]) => `Load (MW)\n${series.join('\n')}\n`;
const TAG = '<b>Paid</b> by the stretch';

describeInChromium('the console, through a procurement', () => {
  const platform = usePlatform();
  const { operator } = platform;
  const open = useConsole(platform);

  test('from the notice to the last statement', async () => {
    const [north, south, outsider] = [
      await platform.bidder('North'),
      await platform.bidder('South'),
      await platform.bidder('West'),
    ];
    const tab = await open(operator, '/rounds/new');
    await tab.field('Time zone of delivery').selectOption('Europe/Berlin');
    await tab.choose('A load file');
    await tab.upload('Choose a load file', 'load.csv', undated([100, 100, 100, 100, 100, 100]));
    await tab.sees('6 periods of 1 h');
    await tab.press('Add a bidder');
    await tab.fill({
      Name: 'Autumn',
      Description: TAG,
      'Delivery starts': '2030-10-27T00:00',
      'Budget (USD)': 1e6,
      'Account, bidder 1': 'North',
      'Cap in MW, if any, bidder 1': 100,
    });
    await tab.press('Review the round');
    await tab.sees('27 Oct 2030, 00:00 CEST to 27 Oct 2030, 05:00 CET');
    await tab.isAccessible();
    await tab.press('Open the round');
    await tab.sees(TAG);
    await tab.press('Admit more');
    await tab.fill({ 'Account, bidder 1': 'South' });
    await tab.press('Admit them');
    await tab.rows('Admitted bidders', 2);
    await tab.isAccessible();
    const address = new URL(tab.page.url()).pathname;
    const path = `/v1${address}`;
    await (await open(outsider, address)).sees('You are not admitted to this round');

    await north.put(`${path}/bids/steam`, { c: 10, D: 0, pMin: 0, pMax: 100 });
    await south.put(`${path}/bids/gas`, { c: 20, D: 0, pMin: 0, pMax: 50 });
    await platform.clear(address.split('/')[2]);
    // Without North, each hour costs 50·20 + 50·1,000. The backstop's part of that is 98%.
    await tab.sees(/That price set 98% of the bill, USD.300,000.00 of it/);
    await tab.sees(/^USD.510.00$/);

    const preview = async (file: string) => {
      await tab.upload('Choose the meter file', 'meter.csv', file);
      await tab.page.getByRole('dialog').getByText('Reading the file…').waitFor({ state: 'hidden' });
      await tab.press('Preview it');
    };
    await tab.follow('Settlements');
    await tab.press('Settle the next stretch');
    await preview(meterFile(0, [50_000, 50_000, 50_000, 50_000]));
    await tab.sees('Check this before you book it');
    expect(await tab.button('Book it for good').isDisabled()).toBe(true);
    await tab.isAccessible();
    await tab.press('Change it');
    await tab.field('Add a unit’s meter').selectOption('steam (North)');
    await tab.upload('Choose the file for steam', 'steam.csv', undated([100, 90, 100, 100]));
    await tab.isAccessible();
    await preview(meterFile(0, [100, 100, 100, 100]));
    expect((await tab.rows('What would be booked', 2))[0]).toEqual([
      'North',
      '400',
      '204,000.00',
      '10,000.00',
      '194,000.00',
    ]);
    expect((await operator.get(`${path}/balance`)).settledPeriods).toBe(0);
    await tab.press('Book it for good');
    await tab.sees('4 of 6 periods');

    await tab.press('Settle the next stretch');
    await preview(meterFile(4, [100, 100]));
    await tab.press('Book it for good');
    await tab.sees('6 of 6 periods');
    await tab.press(/^Correct 27 Oct 2030, 00:00/);
    await preview(meterFile(0, [100, 100, 100, 100]));
    await tab.press('Book it for good');
    await tab.sees('Corrected later');
    await tab.charts(1);
    await tab.isAccessible();

    const desk = await open(north);
    expect((await desk.rows('Rounds', 1))[0].join('|')).toMatch(/\|1\|1\|600\|USD.306,000.00\|/);
    await desk.isAccessible();
    await desk.follow(/^Notices/);
    await desk.page
      .getByRole('link', { name: /^A statement of “Autumn”/ })
      .first()
      .click();
    await desk.follow(/^Statement of 27 Oct 2030, 03:00 CET/);
    expect((await desk.rows('Statement for North', 1))[0].at(-1)).toBe('296,000.00');
    await desk.follow('Statement');
    expect((await desk.rows('Statement for North', 3)).map((row) => row.slice(-4))).toEqual([
      ['204,000.00', '10,000.00', '194,000.00', '194,000.00'],
      ['102,000.00', '0.00', '102,000.00', '296,000.00'],
      ['0.00', '−10,000.00', '10,000.00', '306,000.00'],
    ]);
    expect((await desk.download('Download as CSV')).text).toContain('2030-10-27T03:00:00+01:00');
    expect(await desk.page.getByRole('main').innerText()).not.toContain('South');
    await desk.isAccessible();

    await tab.follow('Statements');
    await tab.sees('Statement for South');
    const printed = (await tab.page.pdf({ format: 'A4' })).toString('latin1');
    expect(printed.match(/\/Type \/Page\b/g)).toHaveLength(2);
  });

  test('a round over its budget is void, and its auditor verifies that', async () => {
    const { id, path } = await platform.openRound({
      periods: 2,
      reservePrice: 100,
      budget: '1',
      demand: { kind: 'history', series: [5, 6] },
      bids: [{ bidder: 'North', unit: 'a', c: 1, D: 0, pMin: 0, pMax: 10 }],
    });
    await operator.post(`${path}/close`);
    const tab = await open(await operator.enrol('Auditor', 'auditor'), `/rounds/${id}`);
    await tab.sees('This round is void');
    await tab.press('Verify this round');
    await tab.sees('All checks hold');
  });

  test('a firm issues and revokes a key, gives an address, and is told of each', async () => {
    const firm = await platform.bidder('Firm');
    const tab = await open(firm);
    await tab.press(/^Signed in as/);
    await tab.follow('Keys and e-mail');
    await tab.press('Issue a key');
    await tab.fill({ Name: 'Robot' });
    await tab.press('Issue it');
    const robot = new Client(platform.url, (await tab.download('Download the key')).text.trim());
    await tab.press('I have saved it');
    await robot.post('/v1/me/keys', { name: 'Helper' });
    await tab.fill({ Address: 'desk' });
    await tab.press('Save the address');
    await tab.sees('Must be one e-mail address');
    await tab.fill({ Address: 'desk@example.com' });
    await tab.press('Save the address');
    await tab.sees('Saved: desk@example.com');

    await tab.page.reload();
    await tab.press('Revoke Robot');
    await tab.sees('the 1 key issued from it: Helper');
    await tab.press('Revoke it');
    await tab.sees(/^Revoked /);
    expect((await robot.send('GET', '/v1/me')).status).toBe(401);
    await tab.isAccessible();

    await tab.follow(/^Notices \d+ new$/);
    await tab.sees('The key “Robot” was issued');
    await tab.isAccessible();
    await tab.follow('Rounds');
    await tab.follow('Notices');
  });
});
