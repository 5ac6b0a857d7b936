import fs from 'node:fs';
import axe from 'axe-core';
import type { Locator, Page } from 'playwright-core';
import { eventually } from '@powergavel/testing';

const PHONE = { width: 360, height: 740 };
const DESKTOP = { width: 1280, height: 720 };

let photographs = 0;

type Name = string | RegExp;

/** A page of the console, driven as its user would: by the names of things. */
export class Tab {
  readonly offences: string[] = [];

  constructor(readonly page: Page) {}

  async watch(origin: string) {
    const note = (offence: string) => this.offences.push(offence);
    this.page.on('pageerror', (error) => note(`threw ${error.stack}`));
    this.page.on('dialog', (dialog) => note(`ran a script that said ${dialog.message()}`));
    this.page.on(
      'request',
      (request) => new URL(request.url()).origin === origin || note(`asked for ${request.url()}`),
    );
    await this.page.exposeFunction('noteOffence', note);
    await this.page.addInitScript(
      `addEventListener('securitypolicyviolation', (event) => noteOffence('broke ' + event.violatedDirective))`,
    );
  }

  button = (name: Name) => this.page.getByRole('button', { name, exact: true });
  field = (label: Name) =>
    this.page.getByLabel(label, { exact: true }).and(this.page.locator('input, select, textarea'));
  press = (name: Name) => this.button(name).click();
  follow = (name: Name) => this.page.getByRole('link', { name, exact: true }).click();
  choose = (name: string) => this.page.getByRole('radio', { name: new RegExp(`^${name}`) }).check();
  sees = (text: Name) => this.page.getByText(text).filter({ visible: true }).first().waitFor();

  async fill(values: Record<string, string | number>) {
    for (const [label, value] of Object.entries(values)) await this.field(label).fill(String(value));
  }

  upload(label: string, name: string, content: string) {
    return this.field(label).setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(content) });
  }

  async download(button: Name) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.press(button)]);
    const file = await download.path();
    return { name: download.suggestedFilename(), file, text: fs.readFileSync(file, 'utf8') };
  }

  /** What a screen reader says about a field, after its name. */
  async helpFor(label: string) {
    return this.page
      .locator(`[id="${await this.field(label).getAttribute('aria-describedby')}"]`)
      .innerText();
  }

  /** The text of a table's cells, once it shows `count` rows. */
  async rows(name: string, count: number) {
    const rows = this.page.getByRole('table', { name, exact: true }).locator('tbody tr');
    await eventually(`${count} rows in ${name}`, async () => (await rows.count()) === count || undefined);
    return (await rows.allInnerTexts()).map((row) => row.split('\t').map((cell) => cell.trim()));
  }

  /** Waits for this many charts, each with something painted on it. */
  async charts(count: number) {
    const isPainted = `(canvas) => canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean)`;
    const painted = `[...document.querySelectorAll('[role=img] canvas:first-child')].filter(${isPainted}).length`;
    await eventually(
      `${count} charts`,
      async () => (await this.page.evaluate(painted)) === count || undefined,
    );
  }

  /** Pastes as a spreadsheet would, into the field with this label. */
  async paste(label: string, text: string) {
    await this.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await this.field(label).focus();
    await this.page.evaluate(`navigator.clipboard.writeText(${JSON.stringify(text)})`);
    await this.page.keyboard.press('ControlOrMeta+v');
  }

  /** Whether this lies between the sides of a phone's screen, with no scrolling. */
  async fitsAPhone(target: Locator) {
    await this.page.setViewportSize(PHONE);
    const box = await target.boundingBox();
    await this.page.setViewportSize(DESKTOP);
    return box !== null && box.x >= 0 && box.x + box.width <= PHONE.width;
  }

  /** With SCREENSHOTS set to a folder, each page that is checked is also saved there, for a person to look at. */
  private async photograph(width: string) {
    if (!process.env.SCREENSHOTS) return;
    const test = expect.getState().currentTestName?.replace(/\W+/g, '-').slice(-40);
    await this.page.waitForTimeout(500);
    const fullPage = (await this.page.getByRole('dialog').count()) === 0;
    await this.page.screenshot({
      path: `${process.env.SCREENSHOTS}/${test}-${++photographs}-${width}.png`,
      fullPage,
    });
  }

  /** Passes axe's rules, and fits a phone with no sideways scrolling. */
  async isAccessible() {
    await this.page.evaluate(`if (!window.axe) { ${axe.source} }`);
    const { violations } = await this.page.evaluate<axe.AxeResults>(
      `axe.run({ resultTypes: ['violations'] })`,
    );
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html)}`)).toEqual([]);

    await this.photograph('desktop');
    await this.page.setViewportSize(PHONE);
    await this.photograph('phone');
    const overflow = `[document.documentElement, ...document.querySelectorAll('dialog')].map((box) => box.scrollWidth - box.clientWidth)`;
    expect((await this.page.evaluate<number[]>(overflow)).filter((pixels) => pixels > 0)).toEqual([]);
    await this.page.setViewportSize(DESKTOP);
  }
}
