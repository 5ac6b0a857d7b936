// `powergavel verify` on the bundles of whole fleets, as a real server issues them.
import fs from 'node:fs';
import path from 'node:path';
import { Platform, readSharedJson } from '@powergavel/testing';
import { startTable } from '../markdown';
import { runCommand } from '../run-command';

const CASES = ['rts-73', 'ferc-978'];
const PATIENCE_MS = 900_000;

async function measure(platform: Platform, name: string, keysFile: string): Promise<(string | number)[]> {
  const { operator } = platform;
  const auction = readSharedJson('cases', `${name}.json`);
  const round = await platform.openRound(auction);
  const begun = performance.now();
  await platform.clear(round.id, PATIENCE_MS);
  const clearingSeconds = (performance.now() - begun) / 1000;
  // The dearest settlement to check: every counterfactual plan is run over the whole year.
  const metered = { kind: 'metered', basis: 'realised', series: auction.demand.series };
  await operator.post(`${round.path}/settlements`, metered);
  await operator.settlementsOf(round.id, PATIENCE_MS);

  const file = path.join(platform.data, `${name}.json`);
  fs.writeFileSync(file, JSON.stringify(await operator.get(`${round.path}/audit`)));
  const { stdout, seconds, cpuSeconds, peakMegabytes } = runCommand([
    'verify',
    file,
    '--key',
    keysFile,
    '--json',
  ]);
  const { bids, plans } = JSON.parse(stdout).contents;
  const figures = [fs.statSync(file).size / 2 ** 20, seconds, cpuSeconds].map((figure) => figure.toFixed(1));
  return [name, bids, plans, ...figures, Math.round(peakMegabytes), (seconds / clearingSeconds).toFixed(2)];
}

export async function run(): Promise<void> {
  const platform = new Platform();
  try {
    await platform.start();
    const keysFile = path.join(platform.data, 'public-keys.json');
    fs.writeFileSync(keysFile, JSON.stringify(await platform.anonymous.get('/v1/public-keys')));
    const printRow = startTable([
      'case',
      'bids',
      'plans',
      'bundle, MB',
      'seconds',
      'CPU seconds',
      'peak MB',
      "over the clearing's time",
    ]);
    for (const name of CASES) printRow(await measure(platform, name, keysFile));
  } finally {
    await platform.remove();
  }
}
