import { PAPER_AUCTION } from '@powergavel/contracts';
import { usePlatform } from '@powergavel/testing';
import { describeInChromium, useConsole } from './test-support/browser';

const plain = (text: string) => text.replace(/\s/g, ' ');
const loadFile = (series: number[]) => `Load (MW)\n${series.join('\n')}\n`;
const BID = { c: 2, D: 100, pMin: 1, pMax: 10 };

describeInChromium('the console, in daily work', () => {
  const platform = usePlatform();
  const { operator } = platform;
  const open = useConsole(platform);
  const shownTerms = async (tab) => {
    await tab.sees('Waiting for the first bid');
    return operator.get(`/v1${new URL(tab.page.url()).pathname}/terms`);
  };

  test('a round is reviewed before it opens, and its terms can be copied or uploaded', async () => {
    const tab = await open(operator, '/rounds/new');
    await tab.choose('A load file');
    await tab.upload('Choose a load file', 'load.csv', loadFile([10, 20, 30, 40, 500, 600]));
    await tab.sees('6 periods of 1 h');
    await tab.press('Add a fallback');
    await tab.fill({
      'Name, fallback 1': 'Imports',
      'Price, fallback 1': 2000,
      'Max output, fallback 1': 15,
      Name: 'Spring',
      Periods: 4,
      'Search effort': 2,
      'Discount factor': 0.95,
    });
    await tab.page.keyboard.press('Enter');
    await tab.sees('Must not be above the reserve price');
    await tab.isAccessible();
    await tab.fill({ 'Price, fallback 1': 90 });
    await tab.page.keyboard.press('Enter');
    await tab.sees('money a year away counts for next to nothing');
    await tab.page.keyboard.press('Enter');
    await tab.sees('Fewer periods do not pick the first part of the file');
    await tab.isAccessible();
    await tab.press('I meant 0.95 a year');
    await tab.sees('counts for 95% of today’s');
    await tab.press('Use only its first 4 periods');
    await tab.sees(/About 100\sMWh, at 25\sMW on average/);
    expect(await operator.all('/v1/rounds')).toEqual([]);
    await tab.press('Open the round');

    const terms = await shownTerms(tab);
    expect(terms).toMatchObject({
      effort: 2,
      fallbacks: [{ name: 'Imports', c: 90, pMax: 15 }],
      demand: { series: [10, 20, 30, 40], rounding: 'mean' },
    });
    expect(terms.discount ** 8760).toBeCloseTo(0.95, 6);
    expect((await tab.download('Download the demand')).text).toContain('period,demand (MW)\r\n0,10\r\n1,20');
    const saved = await tab.download('Download the terms');

    const openAs = async (name: string) => {
      await tab.sees('The form holds the terms of');
      await tab.fill({ Name: name });
      await tab.press('Review the round');
      await tab.press('Open the round');
      return shownTerms(tab);
    };
    await tab.follow('Copy to a new round');
    const copy = await openAs('Summer');
    expect({ ...copy, seed: terms.seed }).toEqual(terms);
    expect(copy.seed).not.toBe(terms.seed);

    await tab.page.goto('/rounds/new');
    await tab.choose('A load file');
    await tab.upload('Choose a load file', saved.name, saved.text);
    expect(await openAs('Autumn')).toEqual(terms);
  });

  test('a desk types, pastes and copies bids, and loses nothing that it did not send', async () => {
    const desk = await platform.bidder('Desk');
    const last = await platform.openRound({ ...PAPER_AUCTION, name: 'Monday', bids: [] });
    await desk.put(`${last.path}/bids/copied`, { ...BID, c: 8.125, stopCost: 5 });
    const { id, path } = await platform.openRound({ ...PAPER_AUCTION, name: 'Tuesday' });
    const tab = await open(desk, `/rounds/${id}`, 'de-DE');

    await tab.paste('Unit, row 1', 'dear\t999,5\t9.000\t1\t10\r\nspare\t3\t50\t1\t10\r\n');
    await tab.sees('Can be read in two ways: write 9000 or 9');
    await tab.press('Submit 2 bids');
    await tab.sees('Correct the 1 marked cell');
    await tab.fill({ 'Start-up cost, row 1': 9000 });
    expect(plain(await tab.helpFor('Start-up cost, row 1'))).toBe('= 9 000 USD a start');
    await tab.paste('Unit, row 2', 'pMax\tpMin\tunit\tD\tc\r\n7\t2\theaded\t10\t4\r\n');
    await tab.sees('3 rows not placed yet');
    await tab.press('Copy last round’s bids');
    await tab.press('Copy the bids');
    await tab.sees('Stop cost: 5 USD a stop');
    await tab.isAccessible();

    await tab.follow('Rounds');
    await tab.sees('4 rows not placed');
    await tab.follow('Tuesday');
    await tab.page.reload();
    await tab.press('Submit 4 bids');
    await tab.page.locator(':focus', { hasText: '4 bids placed and sealed' }).waitFor();
    expect(await desk.all(`${path}/bids`)).toMatchObject([
      { unit: 'copied', c: 8.125, stopCost: 5 },
      { unit: 'dear', c: 999.5, D: 9000 },
      { unit: 'headed', c: 4, D: 10, pMin: 2, pMax: 7 },
      { unit: 'spare' },
    ]);

    expect(await tab.fitsAPhone(tab.button('Withdraw spare'))).toBe(true);
    await tab.press('Withdraw spare');
    await tab.press('Withdraw it');
    await tab.page.locator('main :focus:not(dialog *)').waitFor();
    await tab.page.reload();
    await tab.press('All receipts');
    await tab.sees('4 bids and 1 withdrawal, for 4 units');
    await tab.sees('Signed and received');
    expect(JSON.parse((await tab.download('Download the receipts')).text)).toHaveLength(5);
    await tab.press('Dismiss');
    await tab.isAccessible();

    await tab.fill({ 'Unit, row 1': 'too late' });
    const outcome = await platform.clear(id);
    await tab.sees('1 row that you typed was never placed');
    await tab.sees('How to read a loss');
    const lost = ['copied', 'dear', 'headed'].filter(
      (unit) => !outcome.plan.some((row) => row.unit === unit),
    );
    expect((await tab.rows('Units that did not win', lost.length)).map(([unit]) => unit)).toEqual(lost);
    await tab.isAccessible();

    await tab.press(/^Signed in as/);
    await tab.press('Sign out');
    await tab.page.getByRole('dialog').getByRole('button', { name: 'Sign out' }).click();
    await tab.sees('Key or invitation link');
    expect(await tab.page.evaluate('JSON.stringify(localStorage)')).not.toContain('too late');
  });

  test('a day is searched for on the reader’s own clock', async () => {
    const tab = await open(operator, '/events');
    await tab.fill({ From: '2030-01-02', To: '2030-01-02' });
    const [request] = await Promise.all([tab.page.waitForRequest(/events\?.*from=/), tab.press('Search')]);
    expect(Object.fromEntries(new URL(request.url()).searchParams)).toMatchObject({
      from: '2030-01-01T15:00:00.000Z',
      to: '2030-01-02T14:59:59.999Z',
    });
    await tab.sees('No event matches');
  });

  test('a day-ahead round goes from a forecast and bids with limits to a schedule', async () => {
    const tab = await open(operator, '/rounds/new');
    await tab.choose('Day ahead');
    await tab.upload('Choose a forecast', 'forecast.csv', loadFile([40, 60, 100, 120, 80, 40]));
    await tab.fill({ Name: 'Tomorrow', 'Spinning reserve': '10%' });
    await tab.sees('= 4 to 12 MW over 6 periods');
    await tab.press('Review the round');
    await tab.press('Open the round');
    expect((await shownTerms(tab)).demand).toEqual({
      kind: 'profile',
      series: [40, 60, 100, 120, 80, 40],
      spinningReserve: [4, 6, 10, 12, 8, 4],
    });
    const address = new URL(tab.page.url()).pathname;
    const rival = await platform.bidder('Rival');
    await rival.put(`/v1${address}/bids/base`, { c: 10, D: 0, pMin: 0, pMax: 70 });
    await rival.put(`/v1${address}/bids/peak`, { c: 30, D: 50, pMin: 5, pMax: 70 });

    const owner = await platform.bidder('Owner');
    const desk = await open(owner, address);
    await desk.press('Limits and steps, row 1');
    await desk.fill({
      Unit: 'steam',
      'Energy cost': 80,
      'Start-up cost': 100,
      'Min output': 10,
      'Max output': 30,
    });
    await desk.press('Add a step');
    await desk.fill({
      'Above, step 1': 20,
      'Price, step 1': 95,
      'Ramp up': 15,
      Available: '30 30 0 30 30 30',
    });
    await desk.page.getByRole('img', { name: /1,600.00 at 20.MW, USD.2,550.00 at 30.MW/ }).waitFor();
    await desk.field('Must run').check();
    await desk.press('Put it in the table');
    await desk.page
      .getByRole('dialog')
      .getByText(/period 2/i)
      .waitFor();
    await desk.fill({ Available: 30 });
    await desk.field('Unit').focus();
    await desk.isAccessible();
    await desk.press('Put it in the table');
    await desk.press('Submit the bid');
    await desk.sees('1 bid placed and sealed');
    expect(await owner.all(`/v1${address}/bids`)).toMatchObject([
      { steps: [{ above: 20, c: 95 }], rampUp: 15, mustRun: true, available: Array(6).fill(30) },
    ]);

    await platform.clear(address.split('/')[2]);
    await desk.sees('The auction had to take your obligations (steam must run)');
    await desk.charts(3);
    const own = (await desk.download('Download your schedule')).text;
    expect(own).toContain('steam');
    expect(own + (await desk.page.getByRole('main').innerText())).not.toMatch(/Rival|Marginal prices/);
    await desk.isAccessible();

    await tab.sees('Who is up when');
    await tab.charts(5);
    await tab.page.getByText('Prices, period by period').click();
    expect((await tab.rows('Prices', 6)).map((row) => row.at(-1))).toEqual([
      '10.00',
      '10.00',
      '30.00',
      '30.00',
      '10.00',
      '10.00',
    ]);
    const payment = tab.page.getByRole('table', { name: 'Awards' }).getByRole('button', { name: /^Payment/ });
    expect(await tab.fitsAPhone(payment)).toBe(true);
    await tab.isAccessible();
  });
});
