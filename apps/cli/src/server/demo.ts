import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { verifyBundle } from '@powergavel/audit';
import {
  type Auction,
  type Bundle,
  DAY_AHEAD_EXAMPLE,
  type Invitation,
  type IssuedKey,
  PAPER_AUCTION,
  type Problem,
  type Receipt,
  type Round,
} from '@powergavel/contracts';
import { renderOutcome } from '../output/outcome';

const CLEARING_PATIENCE_MS = 120_000;

type Call = <Answer>(method: string, path: string, body?: object) => Promise<Answer>;

function clientOf(url: string, key: string): Call {
  return async <Answer>(method: string, path: string, body?: object) => {
    const response = await fetch(`${url}/v1${path}`, {
      method,
      headers: { Authorization: `Bearer ${key}`, 'Content-Type': 'application/json' },
      body: body && JSON.stringify(body),
    }).catch(() => {
      throw new Error(
        `no server answers at ${url}; start one with \`powergavel serve\`, or give its address with --url`,
      );
    });
    const answer: unknown = await response.json().catch(() => {
      throw new Error(`what answers at ${url} is not powergavel`);
    });
    if (!response.ok) throw new Error(`${method} /v1${path} was refused: ${(answer as Problem).detail}`);
    return answer as Answer;
  };
}

async function waitUntilCleared(operator: Call, id: string): Promise<void> {
  for (const deadline = Date.now() + CLEARING_PATIENCE_MS; Date.now() < deadline; await sleep(200)) {
    const { status, failure } = await operator<Round>('GET', `/rounds/${id}`);
    if (status === 'cleared') return;
    if (status !== 'clearing') throw new Error(failure ?? `the round is ${status}`);
  }
  throw new Error('the round has not cleared in two minutes; is a worker running?');
}

export type Example = 'paper' | 'day-ahead';

const EXAMPLES: Record<Example, { name: string; auction: Auction }> = {
  paper: { name: "Demo: the paper's four generators", auction: PAPER_AUCTION },
  'day-ahead': { name: 'Demo: a winter day ahead', auction: DAY_AHEAD_EXAMPLE },
};

export async function runDemo(address: string, operatorKey: string, example: Example): Promise<void> {
  const url = address.replace(/\/+$/, '');
  const operator = clientOf(url, operatorKey);
  const { bids, ...terms } = EXAMPLES[example].auction;
  const round = await operator<Round>('POST', '/rounds', {
    ...terms,
    name: EXAMPLES[example].name,
  });
  console.error(`Opened round ${round.id}.`);

  // Account names are unique, and the demo may run many times.
  const run = randomBytes(3).toString('hex');
  const receipts: Receipt[] = [];
  for (const bidder of new Set(bids.map((bid) => bid.bidder))) {
    const name = `demo-${run}-${bidder}`;
    const { inviteCode } = await operator<Invitation>('POST', '/accounts', { name, role: 'bidder' });
    const { apiKey } = await operator<IssuedKey>('POST', '/keys', { inviteCode });
    for (const { bidder: owner, unit, ...values } of bids) {
      if (owner !== bidder) continue;
      receipts.push(await clientOf(url, apiKey)<Receipt>('PUT', `/rounds/${round.id}/bids/${unit}`, values));
      console.error(`${name} placed a sealed bid for ${unit}, and holds a signed receipt.`);
    }
  }

  await operator('POST', `/rounds/${round.id}/close`);
  console.error('Closed the round; a worker is clearing it.\n');
  await waitUntilCleared(operator, round.id);

  const bundle = await operator<Bundle>('GET', `/rounds/${round.id}/audit`);
  console.log(renderOutcome(bundle.outcome));
  const { ok, findings } = verifyBundle(bundle, { receipts });
  if (!ok) throw new Error(`the round's audit bundle does not verify: ${findings[0].message}`);
  console.log(`\nThe audit bundle verifies, and all ${receipts.length} receipts were counted.`);
  console.log(`See it in the console: ${url}/rounds/${round.id}`);
}
