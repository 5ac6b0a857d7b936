import { DAY_AHEAD_EXAMPLE } from '@powergavel/contracts';
import type { Platform } from '@powergavel/testing';
import type { useConsole } from './test-support/browser';

const { bids: EXAMPLE_BIDS, fallbacks, ...TERMS } = DAY_AHEAD_EXAMPLE;

export function describeFiles(platform: Platform, open: ReturnType<typeof useConsole>) {
  test('columns that are not recognised are mapped once, and remembered', async () => {
    const { id, path } = await platform.openRound({ ...TERMS, currency: 'USD', bids: [] });
    const north = await platform.bidder('North');
    const tab = await open(north, `/rounds/${id}`);
    const header = 'Nimi;Hinta;Teho;Alin\n';
    await tab.upload('Upload a file', 'maanantai.csv', `${header}K1;3,5;20000;40\n`);
    await tab.sees('First cells: 20000');
    const answers = {
      Nimi: 'unit',
      Hinta: 'c',
      Teho: 'pMax',
      'Unit of Teho': 'kW',
      Alin: 'pMin',
      'Unit of Alin': '%',
    };
    for (const [label, value] of Object.entries(answers)) await tab.field(label).selectOption(value);
    await tab.field('Start-up cost or standby charge').check();
    await tab.isAccessible();
    await tab.press('Read the file again');
    await tab.press('Submit the bid');
    await tab.sees('1 bid placed and sealed');

    await tab.page.reload();
    await tab.upload('Upload a file', 'tiistai.csv', `${header}K2;4;30000;50\n`);
    await tab.sees('read as you said last time');
    await tab.sees('"Teho" was converted');
    await tab.press('Submit the bid');
    await tab.rows('Your bids', 2);
    expect(await north.all(`${path}/bids`)).toMatchObject([
      { unit: 'K1', c: 3.5, D: 0, pMin: 8, pMax: 20 },
      { unit: 'K2', c: 4, D: 0, pMin: 15, pMax: 30 },
    ]);

    await tab.upload('Upload a file', 'euros.csv', 'unit,c (EUR/MWh),D,pMin,pMax\nK3,1,0,0,9\n');
    await tab.sees(/marked in EUR.*USD/);
  });

  test('an export of bids with limits goes into the next round unchanged', async () => {
    const bids = EXAMPLE_BIDS.map(({ bidder, ...bid }) => ({ ...bid, unit: `=${bid.unit}` }));
    const north = await platform.bidder('North');
    const [first, next] = [
      await platform.openRound({ ...TERMS, bids: [] }),
      await platform.openRound({ ...TERMS, bids: [] }),
    ];
    await north.post(`${first.path}/bids`, { bids });
    const tab = await open(north, `/rounds/${first.id}`);
    const { text } = await tab.download('Export CSV of Your bids');
    await tab.page.goto(`/rounds/${next.id}`);
    await tab.upload('Upload a file', 'your bids.csv', text);
    await tab.press(`Submit ${bids.length} bids`);
    await tab.sees(`${bids.length} bids placed and sealed`);
    const valuesIn = async (path: string) =>
      (await north.all(`${path}/bids`)).map(({ unit, receipt }) => [unit, receipt.opening.values]);
    expect(await valuesIn(next.path)).toEqual(await valuesIn(first.path));
  });
}
