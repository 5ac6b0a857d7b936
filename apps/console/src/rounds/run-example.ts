import { allItems, answerOf, type ApiClient, ApiError } from '@powergavel/client';
import { PAPER_AUCTION, type Role } from '@powergavel/contracts';
import { connect, ofRound } from '../api/client';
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

async function unusedName(operator: ApiClient, wanted: string): Promise<string> {
  for (let attempt = 1; ; attempt++) {
    const name = attempt === 1 ? wanted : `${wanted} (${attempt})`;
    const accounts = await allItems((page) =>
      operator.GET('/v1/accounts', { params: { query: { name, ...page } } }),
    );
    if (!accounts.some((account) => account.name.toLowerCase() === name.toLowerCase())) return name;
  }
}

/** This browser's account for a part in the example, or a new one. It never takes over an account by its name. */
async function keyForPart(
  operator: ApiClient,
  saved: SavedKey[],
  part: string,
  role: Role,
): Promise<SavedKey> {
  const earlier = saved.find(({ examplePart }) => examplePart === part);
  if (earlier && (await isStillAccepted(earlier))) return earlier;
  const body = { name: await unusedName(operator, part), role };
  const { inviteCode } = await answerOf(operator.POST('/v1/accounts', { body }));
  const key = { ...(await redeem(inviteCode)), examplePart: part };
  rememberKey(key);
  return key;
}

/** Takes the paper's four generators through a round, as their owners would. Returns the closed round's id. */
export async function runExample(operator: ApiClient, saved: SavedKey[]): Promise<string> {
  const { bids, ...terms } = PAPER_AUCTION;
  await keyForPart(operator, saved, 'Example auditor', 'auditor');
  const keys: SavedKey[] = [];
  for (const index of bids.keys()) {
    keys.push(await keyForPart(operator, saved, `Example bidder ${index + 1}`, 'bidder'));
  }
  const { id } = await answerOf(
    operator.POST('/v1/rounds', { body: { name: 'Example: four generators', ...terms } }),
  );
  for (const [index, { bidder, ...bid }] of bids.entries()) {
    await answerOf(
      connect(keys[index].apiKey).POST('/v1/rounds/{id}/bids', { ...ofRound({ id }), body: { bids: [bid] } }),
    );
  }
  await answerOf(operator.POST('/v1/rounds/{id}/close', ofRound({ id })));
  return id;
}
