import { answerOf } from '@powergavel/client';
import type { InvitationPreview } from '@powergavel/contracts';
import { connect } from '../api/client';
import type { SavedKey } from './store';

const withoutKey = connect();

export async function identify(apiKey: string): Promise<SavedKey> {
  return { ...(await answerOf(connect(apiKey).GET('/v1/me'))), apiKey };
}

/** Whose an invitation is. Asking does not use it up. */
export function preview(inviteCode: string): Promise<InvitationPreview> {
  return answerOf(withoutKey.POST('/v1/invitations/preview', { body: { inviteCode } }));
}

export async function redeem(inviteCode: string): Promise<SavedKey> {
  const { account, keyId, apiKey } = await answerOf(withoutKey.POST('/v1/keys', { body: { inviteCode } }));
  return { ...account, keyId, apiKey };
}
