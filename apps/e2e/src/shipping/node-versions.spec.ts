// A result has the same bytes under Node 20 and 24. tools/other-node.mjs fetches whichever is not running this.
import fs from 'node:fs';
import path from 'node:path';
import { once } from 'node:events';
import { modelSchema } from '@powergavel/contracts';
import { CLI, describeIf, Running, runCli, scratchFolder, usePlatform } from '@powergavel/testing';
import { PORTABLE_CASES } from './test-support/portable-cases';

const OTHER_NODE = process.env.POWERGAVEL_OTHER_NODE ?? '';

async function underOtherNode(args: string[]) {
  const run = new Running(OTHER_NODE, args);
  await once(run.child, 'close');
  return { code: run.child.exitCode, stdout: run.stdout };
}

/** The answer of a command that succeeds under both versions, and prints the same. */
async function agreedAnswer(...command: string[]) {
  const args = [...command, '--json', '--threads', '1'];
  const [here, there] = await Promise.all([runCli(args), underOtherNode([CLI, ...args])]);
  expect(here).toMatchObject({ code: 0 });
  expect(there).toEqual({ code: 0, stdout: here.stdout });
  return JSON.parse(here.stdout);
}

describeIf(OTHER_NODE !== '', 'a second Node in POWERGAVEL_OTHER_NODE')('two versions of Node', () => {
  const platform = usePlatform();
  let folder: string;
  beforeAll(() => void (folder = scratchFolder()));
  afterAll(() => fs.rmSync(folder, { recursive: true }));

  function saved(name: string, document: unknown) {
    fs.writeFileSync(path.join(folder, name), JSON.stringify(document));
    return path.join(folder, name);
  }

  test('are not the same version', async () => {
    const { stdout } = await underOtherNode(['-p', 'process.versions.node']);
    expect(Number.parseInt(stdout)).toBeGreaterThanOrEqual(20);
    expect(Number.parseInt(stdout)).not.toBe(Number.parseInt(process.versions.node));
  });

  describe.each(modelSchema.options)('%s', (model) => {
    test.each(PORTABLE_CASES[model])('agree on $title', async ({ auction, optimal, settlement }) => {
      const file = saved('auction.json', { model, ...auction });
      expect(await agreedAnswer('clear', file)).toMatchObject({ optimal });
      await agreedAnswer('simulate', file, '--paths', `${settlement.paths}`, '--basis', settlement.basis);

      const round = await platform.openRound({ model, ...auction });
      await platform.clear(round.id);
      await platform.operator.post(`${round.path}/settlements`, { kind: 'simulated', ...settlement });
      const settlements = await platform.operator.settlementsOf(round.id);
      expect(new Set(settlements.map(({ status }) => status))).toEqual(new Set(['settled']));
      const bundle = saved('bundle.json', await platform.operator.get(`${round.path}/audit`));
      await agreedAnswer('verify', bundle, '--reclear');
    });
  });
});
