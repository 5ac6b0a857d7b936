// `powergavel verify` on the bundles of whole fleets, as a real server issues them.
import fs from 'node:fs';
import path from 'node:path';
import { formatCount } from '@powergavel/contracts';
import { Platform, readSharedJson, runCli } from '@powergavel/testing';

const CASES = ['rts-73', 'ferc-978'];
const PATIENCE_MS = 900_000;

async function timed<T>(work: () => Promise<T>): Promise<[result: T, seconds: number]> {
  const start = performance.now();
  const result = await work();
  return [result, (performance.now() - start) / 1000];
}

async function measure(platform: Platform, name: string, keysFile: string): Promise<string> {
  const { operator } = platform;
  const auction = readSharedJson('cases', `${name}.json`);
  const round = await platform.openRound(auction);
  const [, clearing] = await timed(() => platform.clear(round.id, PATIENCE_MS));
  // The dearest settlement to check: every counterfactual plan is run over the whole year.
  await operator.post(`${round.path}/settlements`, {
    kind: 'metered',
    basis: 'realised',
    series: auction.demand.series,
  });
  await operator.settlementsOf(round.id, PATIENCE_MS);

  const bundleFile = path.join(platform.data, `${name}.json`);
  fs.writeFileSync(bundleFile, JSON.stringify(await operator.get(`${round.path}/audit`)));
  const [{ code, stdout, stderr }, verifying] = await timed(() =>
    runCli(['verify', bundleFile, '--key', keysFile, '--json']),
  );
  if (code !== 0) throw new Error(`The bundle of ${name} does not verify:\n${stdout}${stderr}`);

  const { bids, plans } = JSON.parse(stdout).contents;
  const megabytes = fs.statSync(bundleFile).size / 2 ** 20;
  const figures = [megabytes, clearing, verifying].map((figure) => figure.toFixed(1));
  return `| ${[name, formatCount(bids), formatCount(plans), ...figures, (verifying / clearing).toFixed(2)].join(' | ')} |`;
}

export async function run(): Promise<void> {
  const platform = new Platform();
  try {
    await platform.start();
    const keysFile = path.join(platform.data, 'public-keys.json');
    fs.writeFileSync(keysFile, JSON.stringify(await platform.anonymous.get('/v1/public-keys')));
    console.log('| case | bids | plans | bundle, MB | clearing, s | verifying, s | ratio |');
    console.log('| --- | ---: | ---: | ---: | ---: | ---: | ---: |');
    for (const name of CASES) console.log(await measure(platform, name, keysFile));
  } finally {
    await platform.remove();
  }
}
