import fs from 'node:fs';
import path from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import { type Client, describeIf, type Platform } from '@powergavel/testing';
import { Tab } from './tab';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

const onPath = (process.env.PATH ?? '')
  .split(path.delimiter)
  .flatMap((folder) => NAMES.map((name) => path.join(folder, name)));
const executablePath = process.env.CHROMIUM_PATH || onPath.find((file) => fs.existsSync(file));

export const describeInChromium = describeIf(
  executablePath !== undefined,
  'Chromium, on PATH or in CHROMIUM_PATH',
);

/**
 * Gives a way to open the console in a fresh browser profile, signed in as a user or as nobody. A test fails if its
 * pages throw, break the Content-Security-Policy or ask another host for anything.
 */
export function useConsole(platform: Platform) {
  let browser: Browser;
  const tabs: Tab[] = [];
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath, args: FLAGS });
  });
  afterEach(async () => {
    const ended = tabs.splice(0);
    await Promise.all(ended.map(({ page }) => page.context().close()));
    expect(ended.flatMap(({ offences }) => offences)).toEqual([]);
  });
  afterAll(() => browser?.close());

  return async (user?: Client, address = '/', locale = 'en-GB') => {
    const context = await browser.newContext({
      baseURL: platform.url,
      timezoneId: 'Asia/Tokyo',
      locale,
    });
    const tab = new Tab(await context.newPage());
    tabs.push(tab);
    await tab.watch(platform.url);
    await tab.page.goto(user ? `${address}#key=${user.key}` : address);
    if (user) await tab.button(/^Signed in as/).waitFor();
    return tab;
  };
}
