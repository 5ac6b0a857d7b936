import { PAPER_AUCTION } from '@powergavel/contracts';
import { usePlatform } from '@powergavel/testing';
import { describeInChromium, useConsole } from './test-support/browser';

const LOAD = 'Time,North,South\n2030-01-01 00:00,10,5\n2030-01-01 00:30,12,8\n2030-01-01 01:00,20,11\n';

describeInChromium('the console, for an operator', () => {
  const platform = usePlatform();
  const { operator } = platform;
  const open = useConsole(platform);

  test('a newcomer gets from the printed link to an explained result, and can see it as a bidder', async () => {
    const tab = await open(operator);
    expect(tab.page.url()).toBe(`${platform.url}/`);
    await tab.sees('See a whole auction first');
    await tab.isAccessible();
    await tab.press('Run the example round');

    await tab.sees('Proven optimal');
    await tab.sees('USD 603.01');
    await tab.sees('The reserve price sets the reward of 4 bidders');
    await tab.charts(5);
    expect((await tab.rows('Plan', 4)).map((row) => row.slice(0, 5))).toEqual([
      ['1', 'unit-1', 'Example bidder 1', 'Always on', 'Never'],
      ['2', 'unit-2', 'Example bidder 2', 'Always on', 'Never'],
      ['3', 'unit-3', 'Example bidder 3', '20', '6'],
      ['4', 'unit-4', 'Example bidder 4', '30', '23'],
    ]);
    await tab.isAccessible();
    await tab.press('Later periods');
    await tab.page.getByRole('img', { name: /periods 168 to 335/ }).waitFor();

    await tab.press(/^Signed in as/);
    await tab.press('Example bidder 3 bidder');
    await tab.sees(
      'You are paid that saving of USD 572.28 on top of your own cost of USD 184.18: USD 756.47',
    );
    await tab.page.reload();
    await tab.sees('Why you are paid this');
  });

  test('the example runs again from another browser, and then reuses its accounts', async () => {
    const tab = await open(operator);
    for (let run = 0; run < 2; run++) {
      await tab.follow('Rounds');
      await tab.press('Run the example');
      await tab.press('Run it');
      await tab.sees('Without Example bidder 1 (2), meeting demand would cost USD 1,326.68');
    }
    expect(await operator.all('/v1/accounts?role=bidder')).toHaveLength(8);
  });

  test('an invitation gives a key once, and revoking the key signs its holder out', async () => {
    const tab = await open(operator, '/accounts');
    await tab.press('Invite an account');
    await tab.fill({ Name: 'operator' });
    await tab.press('Make the invitation');
    await tab.sees(/in use|taken|already/);
    await tab.isAccessible();
    await tab.fill({ Name: '<i>North</i>' });
    await tab.press('Make the invitation');
    const link = await tab.page.getByRole('group', { name: 'Invitation link' }).locator('code').innerText();
    await tab.press('Done');

    // The link is pasted into a tab that is already open, so only the hash changes.
    const guest = await open();
    await guest.sees('Key or invitation link');
    await guest.isAccessible();
    await guest.page.goto(link);
    await guest.sees('This invitation is for <i>North</i>, with the role of bidder');
    expect(guest.page.url()).toBe(`${platform.url}/`);
    await guest.page.reload();
    await guest.press('Accept the invitation');
    const key = await guest.download('Download the key');
    await guest.isAccessible();
    await guest.press('I have saved it');
    await guest.press(/^Signed in as <i>North/);
    await guest.press('Sign out');
    await guest.page.getByRole('dialog').getByRole('button', { name: 'Sign out' }).click();
    await guest.sees('Key or invitation link');
    expect(await guest.page.evaluate('JSON.stringify([localStorage, sessionStorage])')).not.toContain(
      key.text.trim(),
    );

    await guest.page.goto(link);
    await guest.page.getByRole('alert').waitFor();
    await guest.press('Not now');
    await guest.fill({ 'Key or invitation link': key.text });
    await guest.press('Sign in');
    await guest.sees('Bid in an open round');

    await tab.page.reload();
    await tab.press(/^Revoke the key of <i>North/);
    await tab.press('Revoke it');
    await tab.sees(/^Revoked .* GMT\+9/);
    await tab.isAccessible();
    await guest.page.reload();
    await guest.sees('The server no longer accepts the key of <i>North</i>');
  });

  test('a round is opened from a previewed load file, with each fault beside its field', async () => {
    const tab = await open(operator);
    await tab.follow('Open a round');
    await tab.sees('Demand moves between 1 MW and 40 MW, and averages 14 MW.');
    await tab.charts(1);
    await tab.choose('A load file');
    await tab.upload('Choose a load file', 'load.csv', LOAD);
    await tab.field('North').check();
    await tab.field('South').check();
    await tab.press('Read the file again');
    await tab.sees('3 periods of 30 min, from 15 MW to 31 MW');
    await tab.charts(1);

    await tab.fill({ Currency: 'eur', 'Reserve price (EUR/MWh)': '1,500', 'Discount factor': 2 });
    await tab.press('Review the round');
    await tab.sees('Must not be empty');
    expect(await tab.helpFor('Reserve price (EUR/MWh)')).toContain('Can be read in two ways');
    expect(await tab.helpFor('Discount factor')).toContain('limit of 1');
    await tab.isAccessible();

    await tab.fill({
      Name: 'Winter',
      'Reserve price (EUR/MWh)': 1500,
      'Discount factor': 1,
      'Deadline (Asia/Tokyo)': '2099-01-01T09:00',
    });
    await tab.press('Review the round');
    await tab.press('Open the round');
    await tab.sees('1 Jan 2099, 09:00:00 GMT+9');
    await tab.charts(2);
    expect(await operator.get(`/v1${new URL(tab.page.url()).pathname}/terms`)).toMatchObject({
      periods: 3,
      periodHours: 0.5,
      reservePrice: 1500,
      currency: 'EUR',
      closesAt: '2099-01-01T00:00:00.000Z',
      demand: { kind: 'history', series: [15, 20, 31], rounding: 'mean' },
    });

    await tab.press('Cancel the round');
    await tab.press('Cancel it for good');
    await tab.sees('This round was cancelled');
    await tab.isAccessible();
  });

  test('closing asks first and shows progress, and a clearing that fails can be retried', async () => {
    const { id } = await platform.openRound(PAPER_AUCTION);
    await platform.sql(`
      CREATE FUNCTION stall() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(3); RAISE ''no room''; END';
      CREATE TRIGGER stall BEFORE INSERT ON outcomes EXECUTE FUNCTION stall()`);
    const tab = await open(operator, `/rounds/${id}`);
    await tab.button('Close the round').press('Enter');
    await tab.sees('clear with the 4 units on offer');
    await tab.page.keyboard.press('Escape');
    await tab.page.locator(':focus', { hasText: /^Close the round$/ }).waitFor();
    expect((await operator.get(`/v1/rounds/${id}`)).status).toBe('open');

    await tab.page.keyboard.press('Enter');
    await tab.press('Close and clear');
    await tab.page.getByRole('progressbar').waitFor();
    await tab.sees('Clearing failed');
    await tab.isAccessible();
    await platform.sql('DROP TRIGGER stall ON outcomes');
    await tab.press('Retry the clearing');
    await tab.press('Retry');
    await tab.sees('Proven optimal');
  });

  test('settlements are run on simulated and on metered demand', async () => {
    const { id, path } = await platform.openRound({ ...PAPER_AUCTION, discount: 1 });
    await platform.clear(id);
    const tab = await open(operator, `/rounds/${id}/settlements`);
    await tab.press('Run a trial');
    await tab.fill({ Runs: 20, Seed: 7 });
    await tab.choose('Realised');
    await tab.press('Run it');
    await tab.sees('The mean of 20 simulated runs over 500 periods, on the realised basis.');

    await tab.press('Run a trial');
    await tab.choose('Metered');
    await tab.upload('Choose the meter file', 'meter.csv', 'Load (MW)\n15\n25\n');
    await tab.choose('As I state');
    await tab.field('unit-1').check();
    await tab.field('unit-2').check();
    await tab.isAccessible();
    await tab.press('Run it');
    await tab.sees('Metered demand over 2 periods');
    // 10·3 + 5·4, then 10·3 + 10·4 + 5·5 and a start of 500.
    await tab.sees('USD 645.00');
    await tab.sees('all of them sum to USD 0.00');
    await tab.isAccessible();
    expect((await operator.all(`${path}/settlements`))[1]).toMatchObject({ seed: 7, paths: 20 });
  });

  test('a wrong key, a wrong address and a silent server each say what to do', async () => {
    const stranger = await open(undefined, '/#key=not-a-key');
    await stranger.sees('This link did not sign you in');

    const tab = await open(operator, '/rounds/none');
    await tab.sees('This round could not be read');
    await tab.page.route('**/v1/**', (route) => route.abort());
    await tab.follow('Accounts');
    await tab.sees('The server could not be reached');
    await tab.page.unrouteAll();
    await tab.press('Try again');
    await tab.sees('In use here');
  });
});
