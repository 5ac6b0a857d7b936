import type { Identity, IssuedKey } from '@powergavel/contracts';
import { Api, ApiError } from '../api/client';
import type { SavedKey } from './store';

const withoutKey = new Api();

export async function identify(apiKey: string): Promise<SavedKey> {
  // Anything else could not be sent in a header.
  if (!/^[\x20-\x7e]+$/.test(apiKey)) throw new ApiError('That is not a key.', 401);
  return { ...(await new Api(apiKey).get<Identity>('/me')), apiKey };
}

export async function redeem(inviteCode: string): Promise<SavedKey> {
  const { account, keyId, apiKey } = await withoutKey.create<IssuedKey>('/keys', { inviteCode });
  return { ...account, keyId, apiKey };
}
