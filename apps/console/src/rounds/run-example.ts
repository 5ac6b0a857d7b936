import { type Account, type Invitation, PAPER_AUCTION, type Role, type Round } from '@powergavel/contracts';
import { Api, ApiError } from '../api/client';
import { identify, redeem } from '../session/keys';
import { forgetKey, rememberKey, type SavedKey } from '../session/store';

async function isStillAccepted({ apiKey, keyId }: SavedKey): Promise<boolean> {
  try {
    await identify(apiKey);
    return true;
  } catch (error) {
    if (!(error instanceof ApiError && error.status === 401)) throw error;
    forgetKey(keyId);
    return false;
  }
}

async function unusedName(operator: Api, wanted: string): Promise<string> {
  for (let attempt = 1; ; attempt++) {
    const name = attempt === 1 ? wanted : `${wanted} (${attempt})`;
    const accounts = await operator.getAll<Account>('/accounts', { name });
    if (!accounts.some((account) => account.name === name)) return name;
  }
}

/** This browser's account for a part in the example, or a new one. It never takes over an account by its name. */
async function keyForPart(operator: Api, saved: SavedKey[], part: string, role: Role): Promise<SavedKey> {
  const earlier = saved.find(({ examplePart }) => examplePart === part);
  if (earlier && (await isStillAccepted(earlier))) return earlier;
  const { inviteCode } = await operator.create<Invitation>('/accounts', {
    name: await unusedName(operator, part),
    role,
  });
  const key = { ...(await redeem(inviteCode)), examplePart: part };
  rememberKey(key);
  return key;
}

/** Takes the paper's four generators through a round, as their owners would. Returns the closed round's id. */
export async function runExample(operator: Api, saved: SavedKey[]): Promise<string> {
  const { bids, ...terms } = PAPER_AUCTION;
  await keyForPart(operator, saved, 'Example auditor', 'auditor');
  const keys: SavedKey[] = [];
  for (const index of bids.keys()) {
    keys.push(await keyForPart(operator, saved, `Example bidder ${index + 1}`, 'bidder'));
  }
  const { id } = await operator.create<Round>('/rounds', { name: 'Example: four generators', ...terms });
  for (const [index, { bidder, ...bid }] of bids.entries()) {
    await new Api(keys[index].apiKey).create(`/rounds/${id}/bids`, { bids: [bid] });
  }
  await operator.send('POST', `/rounds/${id}/close`);
  return id;
}
