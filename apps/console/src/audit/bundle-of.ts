import type { ApiClient, Reply } from '@powergavel/client';
import type { Round } from '@powergavel/contracts';
import { fileOfRound } from '../api/client';

export function bundleOf(api: ApiClient, round: Round): Reply<Blob> {
  return api.GET('/v1/rounds/{id}/audit', fileOfRound(round));
}
